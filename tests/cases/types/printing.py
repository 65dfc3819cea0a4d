from enum import Enum
from typing import Callable, Generic, Literal, NamedTuple, ParamSpec, TypeVar, TypeVarTuple

P = ParamSpec("P")
Ts = TypeVarTuple("Ts")
N = TypeVar("N", bound=int)


class Color(Enum):
    RED = 1
    BLUE = 2


class Point(NamedTuple):
    x: int


class Task(Generic[P]): ...
class Row(Generic[*Ts]): ...


def mixed(a: N, /, b: str = "", *rest: int, c: bytes, **more: float) -> N: return a


def show(
    text: Literal["it's", b"\x00", Color.RED],
    point: Point,
    task: Task[[int, str]],
    row: Row[int, *tuple[str, ...]],
    empty: Row[()],
    optional: Callable[[], int] | None,
) -> None:
    reveal_type(text)  # want: reveals Literal["it's"] | Literal[b'\x00'] | Literal[main.Color.RED]
    reveal_type(point)  # want: reveals tuple[int, fallback=main.Point]
    reveal_type(task)  # want: reveals main.Task[[int, str]]
    reveal_type(row)  # want: reveals main.Row[int, *tuple[str, ...]]
    reveal_type(empty)  # want: reveals main.Row[()]
    reveal_type(optional)  # want: reveals (def () -> int) | None
    reveal_type(mixed)  # want: reveals def [N <: int] (N, b: str =, *rest: int, c: bytes, **more: float) -> N
