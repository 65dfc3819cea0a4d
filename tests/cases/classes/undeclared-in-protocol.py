# flags: --warn-return-any
import enum
from typing import Protocol


class Named(Protocol):
    def __init__(self) -> None:
        self.name = "a"  # want: misc  # want: attr-defined

    def greet(self) -> None:
        print(self.name)  # want: attr-defined

    @classmethod
    def __subclasshook__(cls, other: type) -> bool:
        return NotImplemented  # want: no-any-return

    def __eq__(self, other: object) -> bool:
        return NotImplemented


def extend(kind: type[enum.Enum]) -> None:
    kind("Color", "RED GREEN")  # want: call-arg
