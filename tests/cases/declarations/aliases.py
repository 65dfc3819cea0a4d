from typing import Generic, TypeAlias, TypeVar, Union

T = TypeVar("T")

Pairs = list[tuple[T, T]]
Stack = list
Json: TypeAlias = "int | list[Json] | dict[str, Json]"
type Tree[L] = L | tuple[Tree[L], Tree[L]]
Loop = Union[int, "Loop"]  # want: misc
Growing = Union[T, list["Growing[list[T]]"]]  # want: misc


def use(a: Pairs[int], b: Pairs, c: Stack[str], d: Pairs[int, str]) -> None:  # want: type-arg
    reveal_type(a)  # want: reveals list[tuple[int, int]]
    reveal_type(b)  # want: reveals list[tuple[Any, Any]]
    reveal_type(c)  # want: reveals list[str]


document: Json = {"a": [1, {"b": 2}]}
broken: Json = {"a": None}  # want: dict-item
tree: Tree[int] = (1, (2, 3))
reveal_type(Pairs[int]())  # want: reveals list[tuple[int, int]]
Stack = set  # want: misc, assignment


class Box(Generic[T]):
    kind = int
    Items = list[T]  # want: valid-type
    content: kind  # want: valid-type


Factory = Box


def install() -> None:
    global Factory
    Factory = Box
