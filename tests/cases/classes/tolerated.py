# flags: --warn-unused-ignores
# Each of these comments is needed by mypy alone.
from collections.abc import Callable
from enum import Enum
from typing import Final, Generic, NamedTuple, TypeVar

from typing_extensions import TypedDict

T = TypeVar("T")


def unknown(cls: type, maybe: type | list[int], call: Callable[[], int]) -> None:
    cls.fields  # type: ignore[attr-defined]
    maybe.append  # type: ignore[union-attr]
    call.__call__  # type: ignore[operator]


class Factory:
    def __new__(cls) -> int:  # type: ignore[misc]
        return 1


class Maybe:
    def __new__(cls) -> "Maybe | None":  # type: ignore[misc]
        return None


class Usual:
    def __new__(cls) -> "Usual":  # type: ignore[misc]  # want: unused-ignore
        return super().__new__(cls)


class Mixin(Generic[T]):
    def __init__(self): ...


class Client(Mixin[int]):
    limit: Final[int]

    def __init__(self, is_small: bool) -> None:
        Mixin.__init__(self)  # type: ignore[arg-type]
        if is_small:
            self.limit = 1
        else:
            self.limit = 2  # type: ignore[misc]


class Point(NamedTuple):
    x: int
    unit = "m"  # type: ignore[misc]


class Described(Enum):
    class Labels: ...


class Color(Described):  # type: ignore[misc]
    RED = 1


class Meta(TypedDict, extra_items=int):  # type: ignore[call-arg]
    name: str


meta: Meta = {"name": "a", "size": 1}  # type: ignore[typeddict-unknown-key]
meta["size"]  # type: ignore[typeddict-item]


class Container(Generic[T]):
    kind: type[T]


class Listed(Container[list[T]]):
    kind = list  # type: ignore[assignment]
