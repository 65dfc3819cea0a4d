# flags: --warn-unreachable
def reached_only_by_the_first_pass(sizes: list[int]) -> None:
    found = None
    for size in sizes:
        if found is None:
            found = []
        found.append(size)

def reached_by_no_pass(sizes: list[int], last: int | None) -> None:
    last = None
    for size in sizes:
        if last is not None:
            if last is None:
                print(size)  # want: unreachable
        last = size
