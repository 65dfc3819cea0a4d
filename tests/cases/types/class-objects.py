from typing import Any, Callable, ParamSpec, TypeVar, assert_type

P = ParamSpec("P")
T = TypeVar("T")


class Shape:
    def __init__(self, sides: int) -> None: ...


def factory(make: Callable[P, T]) -> Callable[P, T]: return make


def use(kind: type[Shape], bare: type, either: Callable[[], int] | Callable[[str], int]) -> None:
    # A subclass may have another constructor, so only the result of a `type[...]` is checked.
    a: Callable[[str], Shape] = kind
    b: Callable[[int], str] = kind  # want: assignment
    c: Callable[[str], Shape] = Shape  # want: assignment
    d: type[dict[int, int]] = dict
    assert_type(bare, type[Any])
    reveal_type(factory(kind))  # want: reveals def (sides: int) -> main.Shape
    reveal_type(factory(either))  # want: reveals def (*Any, **Any) -> int
