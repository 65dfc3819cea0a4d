from collections.abc import Callable

client = None


def load() -> None:
    global client
    from os import getcwd as client


def keeps_signature[F: Callable[[], int]]() -> Callable[[F], F]:
    def decorate(function: F) -> F:
        return function

    reveal_type(decorate)  # want: reveals def [F <: def () -> int] (function: F) -> F
    return decorate
