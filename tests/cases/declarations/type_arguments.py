from typing import Callable, Concatenate, Generic, TypeVar

Number = TypeVar("Number", bound=float)
Text = TypeVar("Text", str, bytes)
Key = TypeVar("Key", default=int)
Value = TypeVar("Value", default=list[Key])
Misnamed = TypeVar("Other")  # want: misc
Lonely = TypeVar("Lonely", int)  # want: misc
Outside = TypeVar("Outside", bound=str, default=int)  # want: misc


class Meter(Generic[Number, Text]): ...
class Table(Generic[Key, Value]): ...
class Row[First, *Rest, Last]: ...
class Task[**P, R]: ...
class Backwards(Generic[Key, Number]): ...  # want: misc


type Handler[**P] = Callable[Concatenate[int, P], None]

a: Meter[str, str]  # want: type-var
b: Meter[int, int]  # want: type-var
c: Row[int]  # want: type-arg
d: Task[int, int]  # want: valid-type


def use(e: Table, f: Table[str], g: Row[*tuple[int, ...]], h: Handler[str]) -> None:
    reveal_type(e)  # want: reveals main.Table[int, list[int]]
    reveal_type(f)  # want: reveals main.Table[str, list[str]]
    reveal_type(g)  # want: reveals main.Row[int, *tuple[int, ...], int]
    reveal_type(h)  # want: reveals def (int, str)
