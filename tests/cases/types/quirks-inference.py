# The rules marked (mypy) in docs/type-inference.md. The answers are those of mypy 2.3.1.
from typing import Any, Callable, Concatenate, Generic, ParamSpec, Protocol, Sequence, TypeVar

T = TypeVar("T")
P = ParamSpec("P")
unknown: Any


class Opaque(unknown): ...


def receiver(method: Callable[Concatenate[T, P], object]) -> list[T]: return []
def made(kind: type[T]) -> list[T]: return []
def items(values: Sequence[T]) -> list[T]: return []
def one_or_many(values: T | list[T]) -> list[T]: return []


def nothing_learned(bare: type, numbers: list[int], anything: list[Any]) -> None:
    reveal_type(receiver(unknown))  # want: reveals list[Never]
    reveal_type(made(bare))  # want: reveals list[Never]
    reveal_type(items(Opaque()))  # want: reveals list[Never]
    reveal_type(one_or_many(numbers))  # want: reveals list[Never]  # want: arg-type


def first_or_all(values: T | Sequence[T]) -> list[T]: return []


def options(anything: list[Any]) -> None:
    reveal_type(first_or_all(anything))  # want: reveals list[list[Any] | Any]


class Factory(Generic[T]):
    def __call__(self) -> T: raise NotImplementedError


def pair(value: T) -> tuple[list[T], list[T]]: return [], []
def factory(value: T) -> Factory[list[T]]: raise NotImplementedError


from_tuple: tuple[list[float], list[float]] = pair(1)
from_sequence: Sequence[list[float]] = pair(1)  # want: assignment
from_callable: Callable[[], list[float]] = factory(1)  # want: assignment


class Callback(Protocol):
    def __call__(self) -> object: ...


class Ring:
    def __call__(self) -> int: return 0


class Knock:
    def __call__(self) -> str: return ""


Scalar = TypeVar("Scalar", bound=int | str)
Called = TypeVar("Called", bound=Callback)


def scalars(a: Scalar, b: Scalar) -> Scalar: return a
def callbacks(a: Called, b: Called) -> Called: return a


reveal_type(scalars(1, "a"))  # want: reveals int | str
callbacks(Ring(), Knock())  # want: type-var


class Job(Generic[P]): ...


def attach(job: Job[P], slot: Callable[P, None]) -> Callable[P, None]: return slot


def lists(slot: Callable[[str], None], gradual: Job[...], unknown: Job[Any]) -> None:
    reveal_type(attach(gradual, slot))  # want: reveals def (*Any, **Any)
    reveal_type(attach(unknown, slot))  # want: reveals def (str)
