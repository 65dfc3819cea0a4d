from typing import Callable, Protocol, TypeVar

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Source[V]:
    _cached: V

    def get(self) -> V: return self._cached
    def each(self, visit: Callable[[V], None]) -> None: ...


class Sink[V]:
    def put(self, value: V) -> None: ...


class Cell[V]:
    value: V


class Left[V]:
    def right(self) -> "Right[V]": return Right()


class Right[V]:
    def left(self) -> Left[V]: return Left()
    def put(self, value: V) -> None: ...


class Handler[**P]:
    def register(self, callback: Callable[P, None]) -> None: ...


a: Source[object] = Source[int]()
b: Source[int] = Source[object]()  # want: assignment
c: Sink[int] = Sink[object]()
d: Sink[object] = Sink[int]()  # want: assignment
e: Cell[object] = Cell[int]()  # want: assignment saying invariant
f: Left[int] = Left[object]()
g: Left[object] = Left[int]()  # want: assignment
h: Handler[object] = Handler[int]()


class Reader(Protocol[T]):  # want: misc saying covariant
    def read(self) -> T: ...


class Holder(Protocol[T_co]):  # want: misc saying invariant
    value: T_co
