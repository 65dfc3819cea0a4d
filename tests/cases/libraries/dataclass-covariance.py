from dataclasses import dataclass, field
from typing import Generic, TypeVar

T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True)
class Box(Generic[T_co]):
    item: T_co  # want: misc
    items: tuple[T_co, ...]
    last: T_co = field(init=False)
