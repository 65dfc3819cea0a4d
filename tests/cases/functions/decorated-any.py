# flags: --disallow-any-decorated
from collections.abc import Callable
from typing import TypeAlias

Handler: TypeAlias = Callable[..., int]


def same[F](function: F) -> F:
    return function


@same
def aliased(handler: Handler) -> None: ...


@same
def written(handler: Callable[..., int]) -> None: ...  # want: misc
