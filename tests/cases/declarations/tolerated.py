# flags: --warn-unused-ignores
# Each comment is one that mypy needs.
import typing
from collections.abc import Callable
from typing import Annotated, Final, NamedTuple, ParamSpec, TypeAlias, TypeVar

P = ParamSpec("P")
R = TypeVar("R")
Maybe = R | None  # type: ignore[misc]
maybe: Maybe[int]  # type: ignore[valid-type]
Opt = typing.Optional
renamed: Opt[int]  # type: ignore[valid-type]
reveal_type(renamed)  # want: reveals int | None
Decorator: TypeAlias = Callable[[Callable[P, R]], Callable[P, R]]


def retry() -> Decorator[..., R]:  # type: ignore[valid-type]
    raise NotImplementedError


@retry()
def fetch() -> int:
    return 1


class TimeoutError(TimeoutError): ...  # type: ignore[misc]


class Store[V]:
    from os import getcwd  # type: ignore[misc]

    limit: Annotated[Final[int], "rows"] = 1  # type: ignore[valid-type]
    size: Final[int]

    def __init__(self, big: bool) -> None:
        if big:
            self.size = 2  # type: ignore[misc]
        else:
            self.size = 1  # type: ignore[misc]
        print(__class__)  # type: ignore[name-defined]

    def list(self) -> None: ...

    def extend(self, rows: "list[int]") -> None:  # type: ignore[valid-type]
        rows.append(1)  # type: ignore[attr-defined]

    class Entry:
        value: V  # type: ignore[name-defined]


def local() -> None:
    class Node(NamedTuple):
        parent: "Node | None"  # type: ignore[misc]

    def advance() -> None:
        nonlocal position  # type: ignore[misc]

    position = 0
