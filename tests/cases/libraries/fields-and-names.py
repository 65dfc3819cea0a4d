import datetime
from typing import NamedTuple, TypedDict


class Event(TypedDict):
    datetime: datetime.datetime
    day: datetime.date
    type: str
    kind: type[int]


class Row(NamedTuple):
    datetime: datetime.datetime
    day: datetime.date


def read(event: Event, row: Row) -> None:
    reveal_type(event["kind"])  # want: reveals type[int]
    reveal_type(row.day)  # want: reveals datetime.date
