# The rules marked (mypy) in docs/type-joins.md. The answers are those of mypy 2.3.1.
from typing import Any, Callable, Iterable, Iterator, Sequence, TypedDict, TypeVar

T = TypeVar("T")


def join(a: T, b: T) -> list[T]: return [a, b]


class A: ...
class B: ...
class X(A, B): ...
class Y(B, A): ...
class Left(A): ...
class Right(B): ...
class Both(Left, Right): ...


Bounded = TypeVar("Bounded", bound=A)


def ancestors(xs: Sequence[X], ys: Sequence[Y], listed: list[X], ints: list[int], texts: list[str], a: Bounded) -> None:
    reveal_type(join(X(), Y()))  # want: reveals list[main.A]
    reveal_type(join(Y(), X()))  # want: reveals list[main.B]
    reveal_type(join(Both(), Y()))  # want: reveals list[main.A]
    reveal_type(join(xs, ys))  # want: reveals list[typing.Sequence[main.B]]
    reveal_type(join(listed, ys))  # want: reveals list[typing.Sequence[main.A]]
    reveal_type(join((X(),), (Y(),)))  # want: reveals list[tuple[main.B]]
    reveal_type(join(ints, texts))  # want: reveals list[object]
    reveal_type(join(a, A()))  # want: reveals list[object]


class Listing(Iterable[str]): ...


class Bag:
    def __iter__(self) -> Iterator[str]: return iter([])


def protocols(listing: Listing, items: Iterable[str]) -> None:
    reveal_type(join(Bag(), listing))  # want: reveals list[typing.Iterable[Any]]
    reveal_type(join(listing, Bag()))  # want: reveals list[object]
    reveal_type(join(items, Bag()))  # want: reveals list[typing.Iterable[str]]


class Meta(type): ...


class Sized(TypedDict):
    size: int


def classes(kind: type[A], plain: type, meta: Meta, sized: Sized, names: tuple[str]) -> None:
    reveal_type(join(kind, plain))  # want: reveals list[type]
    reveal_type(join(kind, meta))  # want: reveals list[object]
    reveal_type(join(kind, B))  # want: reveals list[type]
    reveal_type(join(B, kind))  # want: reveals list[object]
    reveal_type(join(sized, names))  # want: reveals list[typing.Collection[str]]
    reveal_type(join(names, sized))  # want: reveals list[object]


def functions(
    loose: Callable[[Any], A], exact: Callable[[int], A], number: Callable[[int | None], A], text: Callable[[str | None], A]
) -> None:
    reveal_type(join(exact, loose))  # want: reveals list[def (Any) -> main.A]
    reveal_type(join(number, text))  # want: reveals list[function]


class Ints(TypedDict):
    next: "Ints"
    value: int


class Texts(TypedDict):
    next: "Texts"
    value: str


def recursive(ints: Ints, texts: Texts) -> None:
    reveal_type(join(ints, texts))  # want: reveals list[TypedDict({'next'=: object, 'value'=: object})]


def same(value: T) -> T: return value
def bounded(value: Bounded) -> Bounded: return value


join(bounded, same)


type Tree = int | list[Tree]


def folded(tree: Tree, text: str) -> None:
    reveal_type([tree, text])  # want: reveals list[object]
