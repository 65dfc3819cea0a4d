from enum import Enum
from typing import Any, Generic, TypeVar

T = TypeVar("T")
Number = TypeVar("Number", bound=int)


class Counter(Generic[Number]): ...


Counters = list[Counter[T]]
whole: Counters[bool]
wordy: Counters[str]  # want: type-var


def build(base: type, library: Any, plain: list[type]) -> None:
    class Derived(base): ...

    class Model(library.Model): ...

    class Spread(*plain): ...  # want: misc

    made: base  # want: valid-type
    known: library.Model
    print(Enum("Color", "RED GREEN"))
