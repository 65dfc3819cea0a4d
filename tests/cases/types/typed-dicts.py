from typing import Mapping, NotRequired

from typing_extensions import ReadOnly, TypedDict


class Open(TypedDict):
    size: int


class Viewed(TypedDict):
    size: ReadOnly[float]


class Partial(TypedDict):
    size: NotRequired[int]


class Closed(TypedDict, closed=True):
    size: int


class Counts(TypedDict, extra_items=int):
    size: NotRequired[int]


def convert(open_: Open, viewed: Viewed, closed: Closed, counts: Counts) -> None:
    a: Viewed = open_
    b: Open = viewed  # want: assignment saying read-only
    c: Partial = open_  # want: assignment saying not be required
    d: Open = closed
    e: Closed = open_  # want: assignment saying extra items
    f: Mapping[str, object] = open_
    g: Mapping[str, int] = open_  # want: assignment
    h: Mapping[str, int] = closed
    i: dict[str, int] = closed  # want: assignment
    j: dict[str, int] = counts
