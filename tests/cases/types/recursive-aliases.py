from typing import Sequence, TypeVar, Union

T = TypeVar("T")
Json = Union[int, str, list["Json"], dict[str, "Json"]]
Tree = Union[int, Sequence["Tree"]]
WideTree = Union[float, Sequence["WideTree"]]
Nested = Union[T, Sequence["Nested[T]"]]


def flatten(nested: Nested[T]) -> list[T]: raise NotImplementedError


def use(tree: Tree, wide: WideTree) -> None:
    a: Json = {"a": [1, {"b": "c"}]}
    b: Json = {"a": [b""]}  # want: list-item
    c: WideTree = tree
    d: Tree = wide  # want: assignment
    reveal_type(tree)  # want: reveals int | typing.Sequence[...]
    reveal_type(flatten([1, [2, [3]]]))  # want: reveals list[int]
