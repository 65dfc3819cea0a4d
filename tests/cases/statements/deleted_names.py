from typing import Any

def use(value: object) -> None: ...

def only_passed_on(anything: Any) -> object:
    try:
        use(1)
    except ValueError as e:
        pass
    anything.insert(0, e)
    [e], (e,), {1: e}
    e is None
    use(e)  # want: misc
    e.args  # want: misc
    def later() -> None:
        e.args  # want: misc
    return e

def a_loop_defines_it_again(items: list[int], count: int | None) -> None:
    count = None
    for e in items:
        try:
            use(e)
        except ValueError as e:
            count = 1

def only_any_can_be_read_back(anything: list[Any], numbers: list[int]) -> None:
    try:
        use(1)
    except ValueError as e:
        pass
    for e in numbers:  # want: misc
        use(e)  # want: misc
    for e in anything:  # want: misc
        use(e)
