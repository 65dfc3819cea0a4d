# flags: --enable-error-code deprecated
import types
from typing import Callable, Generator, overload
from warnings import deprecated


def logged(function: Callable[[bytes], int]) -> Callable[[bytes], int]:
    return function


@overload
@deprecated("decode it first")
@logged
def size(data: bytes) -> int: ...
@overload
def size(data: str) -> int: ...
def size(data: bytes | str) -> int:
    return len(data)


size(b"")  # want: deprecated
size("")


@types.coroutine
def pause() -> Generator[str, None, int]:
    yield ""
    return 0


reveal_type(pause())  # want: reveals typing.AwaitableGenerator[str, None, int, typing.Generator[str, None, int]]
