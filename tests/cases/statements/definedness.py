# flags: --enable-error-code possibly-undefined
def too_early() -> None:
    print(total)  # want: used-before-def
    total: int = 0


def one_branch(flag: bool) -> None:
    if flag:
        size = 1
    print(size)  # want: possibly-undefined
    print(size)


def every_branch(value: int | str) -> None:
    if isinstance(value, int):
        size = value
    elif isinstance(value, str):
        size = len(value)
    print(size)


def search(items: list[int]) -> int:
    for item in items:
        if item > 0:
            found = item
            break
    else:
        raise LookupError
    return found


def cleanup() -> None:
    try:
        file = open("a")
    except OSError:
        return
    finally:
        file.close()  # want: possibly-undefined


def bound_by_a_test(items: list[int]) -> int:
    return first if (first := items[0]) else 0


def bound_by_a_later_test(flag: bool, items: list[int]) -> None:
    if flag:
        pass
    elif (first := items[0]) > 0:
        print(first)
    else:
        print(first)
    print(first)  # want: possibly-undefined


def nested_in_finally(text: str) -> None:
    try:
        try:
            number = int(text)
        except ValueError:
            return
        print(number)
    finally:
        print(number)  # want: possibly-undefined


def in_dead_code(count: int) -> None:
    if count is None:
        if count:
            label = "some"
        else:
            exit()
        print(label)
