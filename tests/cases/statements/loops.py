# flags: --warn-unreachable
def widened_by_a_later_round(items: list[int]) -> None:
    previous: int | None
    previous = None
    for item in items:
        if previous is not None:
            reveal_type(previous)  # want: reveals int
        previous = item


def exit_condition(text: str | None) -> None:
    while text is None:
        text = input() or None
    reveal_type(text)  # want: reveals str


def breaks(items: list[int], found: int | None) -> None:
    for item in items:
        found = item
        break
    else:
        found = 0
    reveal_type(found)  # want: reveals int


def endless() -> None:
    while True:
        pass
    print("done")  # want: unreachable


class Link:
    previous: "Link | None"


def walks_back(link: Link | None) -> None:
    if link is None:
        return
    while link := link.previous:
        reveal_type(link)  # want: reveals main.Link
    reveal_type(link)  # want: reveals main.Link | None
