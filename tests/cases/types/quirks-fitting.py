# flags: --strict-equality
# The rules marked (mypy) in docs/type-relations.md. The answers are those of mypy 2.3.1.
from typing import Any, Callable, Concatenate, Generic, Literal, ParamSpec, Protocol, TypedDict, TypeVarTuple, overload

from typing_extensions import ReadOnly

P = ParamSpec("P")
Ts = TypeVarTuple("Ts")


class Point:
    def __init__(self, x: int) -> None: ...


class Row(Generic[*Ts]): ...


def variadic(kind: type[Point], flags: Row[bool], unknown: Row[Any]) -> None:
    make: Callable[[str, str], Point] = kind
    numbers: Row[int] = flags
    pair: Row[int, str] = unknown


def any_row(row: Row[*Ts]) -> Row[object]:
    return row


class AnyPositions(Protocol):
    def __call__(self, *args: Any) -> None: ...


def two(a: int, b: str) -> None: ...
def with_keyword(a: int, *, b: str = "") -> None: ...


positional: AnyPositions = two
not_only_positional: AnyPositions = with_keyword  # want: assignment


def wrap(function: Callable[P, None]) -> Callable[Concatenate[int, P], None]:
    def wrapper(first: int, *args: P.args, **kwargs: P.kwargs) -> None: ...
    return wrapper


class Store(Protocol):
    def put(self, key: int) -> None: ...


class Renamed:
    def put(self, name: int) -> None: ...


class RenamedWithKeywords:
    def put(self, name: int, **options: int) -> None: ...


renamed: Store = Renamed()
caught: Store = RenamedWithKeywords()  # want: assignment


def take_any(*args: Any) -> None: ...
def take_objects(*args: object) -> None: ...


def forward(*args: *Ts) -> None:
    objects: Callable[[*Ts], None] = take_objects
    unknowns: Callable[[*Ts], None] = take_any  # want: assignment


@overload
def moved(a: int = ..., *, flag: int) -> int: ...
@overload
def moved(b: int = ..., *, flag: object) -> str: ...
def moved(*args: Any, **kwargs: Any) -> Any: ...


@overload
def starred(*args: int) -> int: ...
@overload
def starred(*args: str) -> str: ...
def starred(*args: Any) -> Any: ...


@overload
def get(owner: None) -> int: ...
@overload
def get(owner: object) -> str: ...
def get(owner: Any) -> Any: ...


class Frozen(TypedDict):
    size: ReadOnly[int]


class Open(TypedDict):
    size: int


def compare(frozen: list[Frozen], plain: list[dict[str, int]], ones: list[Literal[1]], yes: list[Literal[True]]) -> None:
    frozen == plain  # want: comparison-overlap
    ones == yes


def test(value: Frozen | Open | int) -> None:
    if not isinstance(value, dict):
        reveal_type(value)  # want: reveals TypedDict(main.Frozen, {'size'=: int}) | int


class Base: ...
class Derived(Base): ...


def found(value: Base, other: Base, flag: bool) -> None:
    if hasattr(value, "extra"):
        (value if flag else Derived()).extra
        (value if flag else other).extra  # want: attr-defined


def probed(value: Base, call: AnyPositions) -> None:
    if hasattr(value, "put") and hasattr(call, "put"):
        of_class: Store = value
        of_protocol: Store = call  # want: assignment
