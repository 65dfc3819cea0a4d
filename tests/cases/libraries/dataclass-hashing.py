# flags: --strict-spec
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass


@dataclass
class Point:
    x: int


@dataclass(frozen=True)
class Frozen:
    x: int


def hold(point: Point, maybe: Point | None, points: list[Point], table: dict[str, Point], frozen: Frozen) -> None:
    a: Hashable = point  # want: spec-dataclass
    b: Hashable | None = maybe  # want: spec-dataclass
    c: tuple[Hashable] = (point,)  # want: spec-dataclass
    d: Sequence[Hashable] = points  # want: spec-dataclass
    e: Mapping[str, Hashable] = table  # want: spec-dataclass
    f: tuple[Hashable, object] = (frozen, point)
    g: Hashable | Point = point
    h: tuple[Hashable, Point] = (1, point)
    point.__hash__()  # want: spec-dataclass
