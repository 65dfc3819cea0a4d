from abc import ABCMeta
from typing import Any, Generic, TypedDict, TypeVar, overload

T = TypeVar("T")


class Singleton(type):
    def __call__(cls, *args: Any, **kwargs: Any) -> "Singleton":
        raise NotImplementedError


class Private(type):
    def __call__(cls, *args: Any, **kwargs: Any) -> None: ...


class Registry(metaclass=Singleton): ...


class Token(metaclass=Private): ...


class Cached:
    def __new__(cls, name: str) -> Any: ...

    def __init__(self, name: str) -> None: ...


reveal_type(Registry())  # want: reveals main.Registry
reveal_type(Token())  # want: reveals main.Token
reveal_type(Cached("a"))  # want: reveals main.Cached


class Option(Generic[T]):
    @overload
    def __init__(self, kind: type[T]) -> None: ...
    @overload
    def __init__(self: "Option[str]") -> None: ...
    def __init__(self, kind: object = None) -> None: ...


Option[int]()


class Span(tuple[int, int]): ...


class Range(Span): ...


Span((1, 2))
Span([1, 2, 3])
Range((1,))  # want: arg-type


def announce(cls: type) -> None: ...


class Plugin:
    __init_subclass__ = announce


class Csv(Plugin): ...


class Row(TypedDict, metaclass=ABCMeta):  # want: call-arg
    id: int


class Field:
    @overload
    def __get__(self, instance: None, owner: type) -> "Field": ...
    @overload
    def __get__(self, instance: object, owner: type) -> int: ...
    def __get__(self, instance: object, owner: type) -> object: ...


class Counting(type):
    count = Field()

    def total(cls) -> None:
        reveal_type(cls.count)  # want: reveals int


class Counted(metaclass=Counting): ...


reveal_type(Counted.count)  # want: reveals main.Field
