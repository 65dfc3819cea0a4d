# flags: --warn-unreachable
from typing import Any, TypeVar, final


class Shape: ...
class Circle(Shape):
    radius: float
class Drawable: ...
@final
class Token: ...

Number = int | float
S = TypeVar("S", bound=Shape)


def members_of_a_union(value: int | str | list[bytes] | None) -> None:
    if isinstance(value, (int, str)):
        reveal_type(value)  # want: reveals int | str
    elif isinstance(value, list):
        reveal_type(value)  # want: reveals list[bytes]
    else:
        reveal_type(value)  # want: reveals None
    reveal_type(value)  # want: reveals int | str | list[bytes] | None


def unions_as_classes(value: int | str | None) -> None:
    if isinstance(value, Number):
        reveal_type(value)  # want: reveals int
    if isinstance(value, str | None):
        reveal_type(value)  # want: reveals str | None


def unknown_subclass(value: Shape | int, cls: type[Shape]) -> None:
    if isinstance(value, cls):
        return
    value.bit_length()  # want: union-attr


def from_any(value: Any) -> None:
    if isinstance(value, dict):
        reveal_type(value)  # want: reveals dict[Any, Any]
    reveal_type(value)  # want: reveals Any


def keeps_type_variable(shape: S) -> S:
    if isinstance(shape, Circle):
        reveal_type(shape.radius)  # want: reveals float
        return shape
    return shape


def intersection(shape: Circle) -> Drawable | None:
    if isinstance(shape, Drawable):
        reveal_type(shape.radius)  # want: reveals float
        return shape
    return None


def no_common_subclass(shape: Shape) -> None:
    if isinstance(shape, Token):  # want: unreachable
        print(shape)  # want: unreachable


def subclasses(cls: type[int] | type[str]) -> None:
    if issubclass(cls, int):
        reveal_type(cls)  # want: reveals type[int]
    else:
        reveal_type(cls)  # want: reveals type[str]


def exact_class(value: int | str) -> None:
    if type(value) is int:
        reveal_type(value)  # want: reveals int
    else:
        reveal_type(value)  # want: reveals int | str
