# flags: --enable-error-code truthy-bool --enable-error-code redundant-expr
class Plain: ...


def ready() -> bool:
    return True


def falsy_values(text: str | None, flag: bool) -> None:
    if not text:
        reveal_type(text)  # want: reveals Literal[''] | None
    if flag:
        reveal_type(flag)  # want: reveals Literal[True]


def operators(text: str | None, items: list[int] | None, count: int) -> None:
    reveal_type(text or count)  # want: reveals str | int
    reveal_type(text and count)  # want: reveals Literal[''] | None | int
    reveal_type(items or [])  # want: reveals list[int]
    reveal_type(text if text else count)  # want: reveals str | int


def always_true(plain: Plain, count: int) -> None:
    if ready:  # want: truthy-function
        pass
    if plain:  # want: truthy-bool
        pass
    print(isinstance(count, int) and count)  # want: redundant-expr


def false_part_is_dropped_later(items: list[int]) -> None:
    reveal_type(items and items[0] or None)  # want: reveals int | None
