# flags: --warn-unused-ignores --warn-return-any --enable-error-code=spec-call --enable-error-code=spec-overload
from typing import Any, Literal, Sequence, assert_type, overload


@overload
def read(binary: Literal[True]) -> bytes: ...
@overload
def read(binary: Literal[False]) -> str: ...
def read(binary: bool) -> Any: ...


def expanded(binary: bool) -> bytes | str:
    data = read(binary)
    assert_type(data, bytes | str)
    assert_type(data, bytes)  # want: assert-type
    data.decode()
    text: str = data  # want: spec-call
    return data


def written_for_mypy(binary: bool) -> bytes | str:
    return read(binary)  # type: ignore[call-overload, no-any-return]


@overload
def copy(items: list[int]) -> list[int]: ...
@overload
def copy(items: list[str]) -> list[str]: ...
def copy(items: Any) -> Any: ...


def ambiguous(items: list[Any]) -> None:
    copied = copy(items)
    reveal_type(copied)  # want: reveals list[Any]
    assert_type(copied, Any)
    assert_type(copied, Any)  # type: ignore[assert-type]
    assert_type(copied, list[Any])  # want: spec-overload
    assert_type([copied[0]], list[Any])
    assert_type([copied[0]], Any)  # want: assert-type


@overload
def describe(value: object) -> int: ...
@overload
def describe(value: str, short: bool = ...) -> str: ...
def describe(value: Any, short: bool = False) -> Any: ...


def taken_by_the_first(unknown: Any) -> None:
    reveal_type(describe(unknown))  # want: reveals Any
    assert_type(describe(unknown), int)
    assert_type(describe(unknown), Any)  # want: spec-overload
    assert_type(describe(unknown), str)  # want: assert-type


def first[T](items: Sequence[T]) -> T:
    return items[0]


def mixed_tuple(pair: tuple[int, str]) -> None:
    reveal_type(first(pair))  # want: reveals object
    assert_type(first(pair), int | str)
    assert_type(first(pair), object)


def faulty_argument(text: str | None) -> None:
    reveal_type(str(not text.strip()))  # want: reveals str  # want: union-attr
