from functools import cached_property
from typing import Any, Protocol, Self, TypeVar, overload

T_co = TypeVar("T_co", covariant=True)


class Getter(Protocol[T_co]):
    @overload
    def __get__(self, instance: None, owner: type[Any] | None, /) -> Self: ...
    @overload
    def __get__(self, instance: Any, owner: type[Any] | None, /) -> T_co: ...


class Config:
    name: str | Getter[str]


class Lazy(Config):
    name = cached_property(lambda self: "lazy")


reveal_type(Lazy().name)  # want: reveals str
wrong: Getter[int] = cached_property(lambda self: "text")  # want: assignment
