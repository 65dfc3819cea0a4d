from typing import Any, Literal, overload


@overload
def load(raw: bytes) -> bytearray: ...
@overload
def load(raw: str) -> int: ...
@overload
def load(raw: list[int]) -> float: ...
def load(raw: object) -> object:
    return raw


@overload
def read(binary: Literal[True]) -> bytes: ...
@overload
def read(binary: Literal[False]) -> str: ...
def read(binary: bool) -> object:
    return binary


def calls(either: str | bytes, unknown: Any, flag: bool, names: list[str]) -> None:
    reveal_type(load(""))  # want: reveals int
    reveal_type(load([]))  # want: reveals float
    reveal_type(load(either))  # want: reveals int | bytearray
    reveal_type(load(unknown))  # want: reveals Any
    reveal_type(read(True))  # want: reveals bytes
    reveal_type(read(flag))  # want: reveals bytes | str
    load(1.5)  # want: call-overload
    load()  # want: call-overload
    load(names)  # want: arg-type
    reveal_type(max(1, max(2, max(3, max(4, max(5, max(6, max(7, max(8, max(9, max(10, max(11, len(names)))))))))))))  # want: reveals int


def narrows_inside_nested_calls(names: list[str] | None) -> None:
    reveal_type(dict({"a": {"b"}}, b=set([] if names is None else names)))  # want: reveals dict[str, set[str]]
