from typing import Callable, ParamSpec, TypeVar, TypeVarTuple

T = TypeVar("T")
P = ParamSpec("P")
Ts = TypeVarTuple("Ts")


def pack(*items: *Ts) -> tuple[*Ts]:
    return items


def framed(*parts: *tuple[str, *tuple[int, ...], str]) -> None: ...


def later(work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    return work(*args, **kwargs)


def calls(name: str, counts: list[int]) -> None:
    reveal_type(pack(name, *counts))  # want: reveals tuple[str, *tuple[int, ...]]
    pack(*counts, *counts)  # want: call-arg
    framed("<", *counts, ">")
    framed("<")  # want: call-arg
    framed("<", name, ">")  # want: arg-type
    reveal_type(later(lambda text: [text], name))  # want: reveals list[str]
    reveal_type(later(sorted, counts, reverse=True))  # want: reveals list[int]
