from collections.abc import Callable
from typing import Generic, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


class Task(Generic[P, R]):
    __call__: Callable[P, R]


def run(task: Task[[int], str], bare: Task[[], str]) -> None:
    reveal_type(task(1))  # want: reveals str
    bare()
    task()  # want: call-arg
    plain: Callable[[int], str] = task
