from typing import Generic, Self, TypeVar, overload

T = TypeVar("T")
S = TypeVar("S", bound="Node")


class Node:
    parent: Self | None

    def copy(self) -> Self:
        reveal_type(self.parent)  # want: reveals Self | None
        return self

    def same(self: S) -> S:
        return self

    @classmethod
    def many(cls) -> list[Self]:
        return []


class Leaf(Node):
    pass


reveal_type(Leaf().copy())  # want: reveals main.Leaf
reveal_type(Leaf().same())  # want: reveals main.Leaf
reveal_type(Leaf().parent)  # want: reveals main.Leaf | None
reveal_type(Leaf.many())  # want: reveals list[main.Leaf]
reveal_type(Leaf().many())  # want: reveals list[main.Leaf]


class Stream(Generic[T]):
    def decode(self: "Stream[bytes]") -> str:
        return ""

    @overload
    def blank(self: "Stream[bytes]") -> bytes: ...
    @overload
    def blank(self: "Stream[str]") -> str: ...
    def blank(self) -> object:
        return ""


Stream[bytes]().decode()
Stream[str]().decode()  # want: misc
reveal_type(Stream[str]().blank())  # want: reveals str
