from typing import Callable


def lambdas(names: list[str]) -> None:
    reveal_type(lambda: names)  # want: reveals def () -> list[str]
    reveal_type(sorted(names, key=lambda name: name.lower()))  # want: reveals list[str]
    reveal_type((lambda items: items)(names))  # want: reveals list[str]
    empty: Callable[[], list[int]] = lambda: []
    size: Callable[[str], int] = lambda name: name.size  # want: attr-defined
