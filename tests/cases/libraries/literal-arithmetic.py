def powers(base: int) -> None:
    reveal_type(base**40)  # want: reveals int
    reveal_type(base**-40)  # want: reveals float


def repeat(pair: tuple[int, str], count: int) -> None:
    reveal_type(pair * 2)  # want: reveals tuple[int, str, int, str]
    reveal_type(pair * count)  # want: reveals tuple[int | str, ...]
