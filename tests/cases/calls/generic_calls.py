from typing import Callable, ParamSpec, Sequence, TypeVar, TypeVarTuple

T = TypeVar("T")
U = TypeVar("U")
Number = TypeVar("Number", int, float)
P = ParamSpec("P")
Ts = TypeVarTuple("Ts")


def first(items: Sequence[T]) -> T:
    return items[0]


def wrap(item: T) -> list[T]:
    return [item]


def apply(change: Callable[[T], U], item: T) -> U:
    return change(item)


def listed(make: Callable[[T], U]) -> Callable[[T], list[U]]:
    return lambda item: [make(item)]


def double(number: Number) -> Number:
    return number * 2


def extend(items: list[T], more: list[T]) -> None: ...


def later(work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    return work(*args, **kwargs)


def pack(*items: *Ts) -> tuple[*Ts]:
    return items


def calls(names: list[str], counts: list[int], count: int) -> None:
    reveal_type(first(names))  # want: reveals str
    wide: list[object] = wrap(1)
    reveal_type(apply(lambda name: name.split(), "a b"))  # want: reveals list[str]
    reveal_type(listed(wrap)(count))  # want: reveals list[list[int]]
    reveal_type(double(True))  # want: reveals int
    double("a")  # want: type-var
    extend(names, counts)  # want: misc
    reveal_type(later(len, names))  # want: reveals int
    later(len, count)  # want: arg-type
    reveal_type(pack(count, names))  # want: reveals tuple[int, list[str]]
