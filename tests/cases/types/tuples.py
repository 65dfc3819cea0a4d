from typing import Any, NamedTuple, Sequence


class Point(NamedTuple):
    x: int
    y: int


def fixed(pair: tuple[int, bool], point: Point) -> None:
    a: tuple[float, int] = pair
    b: tuple[int, ...] = pair
    c: tuple[int] = pair  # want: assignment
    d: Sequence[bool] = pair  # want: assignment
    e: tuple[int, int] = point
    f: Point = pair  # want: assignment
    g: tuple[int, *tuple[str, ...], bool] = pair


def variadic(some: tuple[int, *tuple[int, ...]], many: tuple[int, ...], unknown: tuple[int, *tuple[Any, ...]]) -> None:
    a: tuple[*tuple[int, ...], int] = some
    b: tuple[int, *tuple[int, ...]] = many  # want: assignment
    c: tuple[int, int] = some  # want: assignment
    d: tuple[int, str, bytes] = unknown
    e: tuple[str, str] = unknown  # want: assignment
    f: tuple[object, ...] = some
