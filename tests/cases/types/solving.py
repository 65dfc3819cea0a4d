from typing import AnyStr, Callable, Concatenate, Iterable, ParamSpec, TypeVar, TypeVarTuple

T = TypeVar("T")
S = TypeVar("S")
U = TypeVar("U")
N = TypeVar("N", bound=float)
P = ParamSpec("P")
Ts = TypeVarTuple("Ts")


def first(items: Iterable[T]) -> T: raise NotImplementedError
def present(value: T | None) -> T: raise NotImplementedError
def twice(value: AnyStr) -> AnyStr: return value
def larger(a: N, b: N) -> N: return a
def same(value: U) -> U: return value
def listing(function: Callable[[S], T]) -> Callable[[S], list[T]]: raise NotImplementedError
def bound(function: Callable[Concatenate[int, P], T]) -> Callable[P, T]: raise NotImplementedError
def rotate(items: tuple[T, *Ts]) -> tuple[*Ts, T]: raise NotImplementedError
def spread(function: Callable[[*Ts], T]) -> tuple[*Ts]: raise NotImplementedError
def report(code: int, text: str, *, loud: bool = False) -> bytes: return b""
def plain(code: int, text: str) -> None: ...


class Word(str): ...


def solve(maybe: int | None, pair: tuple[int, str, bytes]) -> None:
    reveal_type(first({"a": 1}))  # want: reveals str
    reveal_type(present(maybe))  # want: reveals int
    reveal_type(twice(Word()))  # want: reveals str
    twice(1)  # want: type-var
    reveal_type(larger(1, 2.0))  # want: reveals float
    larger("a", "b")  # want: type-var
    reveal_type(listing(same))  # want: reveals def [S] (S) -> list[S]
    reveal_type(listing(listing(same))(1))  # want: reveals list[list[int]]
    reveal_type(bound(report))  # want: reveals def (text: str, *, loud: bool =) -> bytes
    reveal_type(rotate(pair))  # want: reveals tuple[str, bytes, int]
    reveal_type(spread(plain))  # want: reveals tuple[int, str]
