from collections.abc import AsyncIterable, Callable, Iterable
from typing import Any, AnyStr, Generic, Literal, Protocol, no_type_check, overload
from warnings import deprecated


class hybrid[T]:
    def __init__(self, getter: Callable[[Any], T]) -> None: ...

    def __get__(self, instance: object, owner: object) -> T:
        raise NotImplementedError

    def setter(self, setter: Callable[[Any, T], None]) -> "hybrid[T]":
        return self


class Account:
    @hybrid
    def balance(self) -> int:
        return ""

    @balance.setter  # want: no-redef
    def balance(self, value: int) -> None: ...


reveal_type(Account().balance)  # want: reveals Any
Account().balance = 1  # want: method-assign


@no_type_check
def loose(x: int) -> int: ...


reveal_type(loose)  # want: reveals Any
loose()


@deprecated  # want: arg-type
def old() -> None: ...


async def chunks() -> AsyncIterable[int] | Iterable[int]:
    yield 1


class Codec(Protocol):
    @overload
    def __call__(self, data: str, /) -> bytes: ...
    @overload
    def __call__(self, data: bytes, /) -> str: ...


def traced(function: Callable[..., object]) -> Codec:
    raise NotImplementedError


@overload
def find(*args: Any, first: Literal[False], **kwargs: Any) -> list[int]: ...
@overload
def find(*args: Any, first: bool = True, **kwargs: Any) -> int: ...
@traced
def find(*args: Any, **kwargs: Any) -> object: ...


class File(Generic[AnyStr]):
    def read(self) -> AnyStr:
        raise NotImplementedError


class Spooled(File[AnyStr]):
    def peek(self) -> None:
        reveal_type(super().read())  # want: reveals AnyStr


class Sheet:
    __setitem__: Callable[[str, int], None]


Sheet()["a1"] = 4
