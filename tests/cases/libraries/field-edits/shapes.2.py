from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple, TypedDict


@dataclass
class Point:
    x: int
    y: int


class Size(NamedTuple):
    area: str


class Style(TypedDict):
    height: int


class Colour(Enum):
    BLUE = 1
