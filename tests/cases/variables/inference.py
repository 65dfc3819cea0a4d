from typing import NoReturn, TypedDict

count = 1
names = ["ada"]
count = "one"  # want: assignment
first = second = [1.5]


def read_globals() -> None:
    reveal_type(names)  # want: reveals list[str]
    reveal_type(first)  # want: reveals list[float]
    reveal_type(defined_below)  # want: reveals int


defined_below = len(names)


def optional_by_branch(flag: bool) -> None:
    if flag:
        size = 1
    else:
        size = None
    reveal_type(size)  # want: reveals int | None
    width = 1
    if flag:
        width = None  # want: assignment


def read_in_a_later_round(rows: list[int]) -> None:
    for row in rows:
        if row:
            reveal_type(previous)  # want: has-type  # want: reveals Any
        previous = row


def discard() -> None:
    _ = 1
    _ = "anything"


def fail() -> NoReturn:
    raise SystemExit


def unsolved() -> None:
    nested = [[]]  # want: var-annotated
    reveal_type(nested)  # want: reveals list[list[Any]]


class Rates(TypedDict):
    day: int
    night: int


def literal_loop(rates: Rates) -> None:
    for period in ("day", "night"):
        reveal_type(rates[period])  # want: reveals int


def walrus(text: str) -> None:
    if (length := len(text)) > 1:
        reveal_type(length)  # want: reveals int
    print(length := "long")  # want: assignment


def augmented(items: list[int], total: int) -> None:
    items += [1]
    total += 1.5  # want: assignment


def optional_by_handler(text: str) -> None:
    try:
        number = int(text)
    except ValueError:
        number = None
    reveal_type(number)  # want: reveals int | None


def chained(tables: dict[str, dict[int, str]]) -> None:
    table = tables["new"] = {}
    reveal_type(table)  # want: reveals dict[int, str]


if count:
    limit = len(names)
else:
    limit = None  # want: assignment

__name__ = 1  # want: assignment
