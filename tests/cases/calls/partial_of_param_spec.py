# flags: --warn-unused-ignores
from functools import partial
from typing import Callable, Concatenate, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


def run(action: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    return action(*args, **kwargs)


def name(count: int) -> str:
    return ""


reveal_type(partial(run, name, 1))  # want: reveals functools.partial[str]
partial(run, name, "")  # want: arg-type
partial(run, name)(1)
partial(run, name)  # type: ignore[call-arg]


def forward(action: Callable[Concatenate[int, P], int], *args: P.args, **kwargs: P.kwargs) -> None:
    partial(action)(1, *args, **kwargs)
    partial(action, 1)(*args)  # want: call-arg
    partial(action, 1, *args)(**kwargs)
    partial(action, 1, **kwargs)(*[1])  # want: call-arg  # want: arg-type
    action(1, *(1, *args), **kwargs)  # want: arg-type


reveal_type(run(dict, a=1))  # want: reveals dict[str, int]
reveal_type(run(lambda count: count, count=1))  # want: reveals int
run(sorted, [1], key=lambda count: count)


def soon[*Ts](callback: Callable[[*Ts], object], *args: *Ts) -> None: ...


partial(soon, name)(1)
partial(soon, name)  # type: ignore[arg-type]
partial(soon, name, "")  # want: arg-type
