from typing import Any, Callable, Concatenate, overload


@overload
def listed[**P, T](function: Callable[P, T], /) -> Callable[P, list[T]]: ...
@overload
def listed(*, limit: int) -> int: ...
def listed(function: Any = None, /, *, limit: int = 0) -> Any: ...


@overload
def parse(raw: str) -> int: ...
@overload
def parse(raw: bytes) -> float: ...
def parse(raw: Any) -> Any: ...


reveal_type(listed(parse)(b""))  # want: reveals list[float]


def bound[S, **P, T](function: Callable[Concatenate[S, P], T]) -> Callable[P, T]:
    raise NotImplementedError


def tag(count: int, **labels: str) -> int:
    return count


reveal_type(bound(tag))  # want: reveals def (**labels: str) -> int
