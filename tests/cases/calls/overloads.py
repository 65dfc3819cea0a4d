from typing import assert_type, Any, Callable, Literal, TypeVar, overload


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
    assert_type(read(flag), bytes | str)
    load(1.5)  # want: call-overload
    load()  # want: call-overload
    load(names)  # want: arg-type
    reveal_type(max(1, max(2, max(3, max(4, max(5, max(6, max(7, max(8, max(9, max(10, max(11, len(names)))))))))))))  # want: reveals int


def narrows_inside_nested_calls(names: list[str] | None) -> None:
    reveal_type(dict({"a": {"b"}}, b=set([] if names is None else names)))  # want: reveals dict[str, set[str]]


def nested_generators(counts: list[int]) -> int:
    return sum(sum(sum(sum(sum(sum(sum(g for g in counts) for f in counts) for e in counts) for d in counts) for c in counts) for b in counts) for a in counts)


T = TypeVar("T")
U = TypeVar("U")


def listed(make: Callable[[T], U]) -> Callable[[T], list[U]]:
    return lambda item: [make(item)]


reveal_type(listed(load)("a"))  # want: reveals list[int]
reveal_type(listed(load)(b"a"))  # want: reveals list[bytearray]
