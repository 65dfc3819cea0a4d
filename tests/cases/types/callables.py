from typing import Any, Callable, Concatenate, Protocol, TypedDict, TypeVar, Unpack, overload

T = TypeVar("T")


class ByName(Protocol):
    def __call__(self, count: int, *, loud: bool = ...) -> object: ...


class Options(TypedDict, total=False):
    loud: bool


def exact(count: int, *, loud: bool = False) -> int: return count
def renamed(total: int, *, loud: bool = False) -> None: ...
def demanding(count: int, *, loud: bool) -> None: ...
def starred(*args: int, **kwargs: int) -> None: ...
def unpacked(count: int, **options: Unpack[Options]) -> None: ...
def same(value: T) -> T: return value


@overload
def either(value: int) -> int: ...
@overload
def either(value: str) -> str: ...
def either(value: Any) -> Any: ...


a: ByName = exact
b: ByName = renamed  # want: assignment saying cannot be passed as "count"
c: ByName = demanding  # want: assignment saying needs a default
d: ByName = starred
e: ByName = unpacked
f: Callable[[bool], float] = exact
g: Callable[[str], int] = exact  # want: assignment saying takes "int"
h: Callable[..., object] = demanding
i: Callable[Concatenate[int, ...], object] = demanding
j: Callable[Concatenate[str, ...], object] = demanding  # want: assignment
k: Callable[[int], int] = same
l: Callable[[int], str] = same  # want: assignment
m: Callable[[str], str] = either
n: Callable[[bytes], bytes] = either  # want: assignment
o: Callable[[str], int] = int
