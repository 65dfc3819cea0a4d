# flags: --warn-unused-ignores
def loop(items: list[int]) -> None:
    for item in items:
        if item:
            print(previous)  # want: has-type
        previous = item
    total = total + 1  # want: has-type


def reached_on_a_later_pass(items: list[int]) -> None:
    state: int | None
    state = None
    for item in items:
        if state is not None:
            print(previous)
        state = previous = item


print(table)  # want: has-type  # want: used-before-def
table = [1]
print(limit)  # want: used-before-def
limit = 1

def walrus_in_later_branch(rows: list[int]) -> None:
    if rows:
        found = len(rows)
        print(found)
    elif (found := sum(rows)) > 0:
        print(found)
