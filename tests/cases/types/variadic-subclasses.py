from typing import Any


class Cells[*Ts](tuple[*Ts]): ...


class Row[*Ts](Cells[*Ts]): ...


def narrow(anything: Row[*tuple[Any, ...]], numbers: Row[*tuple[int, ...]]) -> None:
    pair: Row[int, str] = anything
    other: tuple[int, str] = numbers  # want: assignment


class Query[*Ts]: ...


def loosely(unknown: Query[Any], known: Query[int, str]) -> None:
    pair: Query[int, str] = unknown
    single: Query[int] = known  # want: assignment
