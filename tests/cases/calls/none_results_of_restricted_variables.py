from collections.abc import Callable
from typing import TypeVar

Handler = TypeVar("Handler", Callable[[], int], Callable[[], None])
Bounded = TypeVar("Bounded", bound=Callable[[], None])


def wrap(handler: Handler, bounded: Bounded) -> None:
    print(handler())  # want: func-returns-value
    print(bounded())

    def inner() -> None:
        print(handler())  # want: func-returns-value
