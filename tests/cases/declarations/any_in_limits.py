# flags: --disallow-any-explicit --disallow-any-decorated
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Concatenate, TypeAlias, TypeGuard, TypeVar, overload

F = TypeVar("F", bound=Callable[..., object])  # want: explicit-any
Hook: TypeAlias = Callable[..., int]  # want: explicit-any


def through_bound(function: F) -> F:  # want: explicit-any
    return function


def through_alias(hook: Hook) -> None: ...
def through_dots(hook: Callable[Concatenate[int, ...], int]) -> None: ...  # want: explicit-any


def guard(value: object) -> TypeGuard[list[Any]]:
    return True


@dataclass
class Job:  # want: explicit-any
    payload: Any  # want: explicit-any


class Mark:
    @overload
    def __call__(self, function: F, /) -> F: ...  # want: explicit-any
    @overload
    def __call__(self, *labels: object) -> object: ...
    def __call__(self, *labels: object) -> object: ...


@Mark()
def test(hook: Hook) -> None: ...


reveal_type(test)  # want: reveals def (hook: def (*Any, **Any) -> int)
