# Each of these comparisons would never end, or would double at each level, without a limit or a short cut.
from typing import Any


class Sink[V]:
    def put(self, value: V) -> None: ...


class Loop(Sink[Sink["Loop"]]): ...
class Spiral[V](Sink[Sink["Spiral[Spiral[V]]"]]): ...
class Odd(list["Even"]): ...
class Even(list["Odd"]): ...


type Four[V] = list[list[list[list[V]]]]
type Deep[V] = Four[Four[Four[Four[Four[Four[Four[Four[Four[Four[V]]]]]]]]]]


def innermost[V](nested: Deep[V]) -> V: raise NotImplementedError


def compare(loop: Loop, spiral: Spiral[int], odd: Odd, even: Even, unknown: Deep[Any], known: Deep[int]) -> None:
    a: Sink[Loop] = loop
    b: Sink[Spiral[int]] = spiral
    c: Deep[int] = unknown
    d: Deep[str] = known  # want: assignment
    reveal_type(innermost(known))  # want: reveals int
    reveal_type([odd, even])  # want: reveals list[object]
