# flags: --strict-spec
from typing import Any, Callable, Generic, ParamSpec, Protocol, TypedDict, TypeVar, TypeVarTuple, Unpack

T_co = TypeVar("T_co", covariant=True)
T_contra = TypeVar("T_contra", contravariant=True)
P = ParamSpec("P")
Ts = TypeVarTuple("Ts")


class Row(Generic[*Ts]): ...
class Task(Generic[P]): ...
class Source(Generic[T_co]): ...
class Sink(Generic[T_contra]): ...
class Relay(Sink[Source[T_contra]]): ...
class Backwards(Sink[Source[T_co]]): ...  # want: spec-generic


class Options(TypedDict):
    loud: bool


class TakesOptions(Protocol):
    def __call__(self, **options: Unpack[Options]) -> None: ...


class TakesAll(Protocol[T_contra]):
    def __call__(self, *args: T_contra, **kwargs: T_contra) -> None: ...


def only_loud(*, loud: bool) -> None: ...


a: Row[object] = Row[int]()  # want: spec-call
b: Task[int] = Task[object]()  # want: spec-call
c: TakesOptions = only_loud  # want: spec-call
d: TakesAll[Any] = only_loud  # want: spec-call
e: Callable[..., None] = only_loud
