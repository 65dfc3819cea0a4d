from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple, TypedDict


@dataclass
class Point:
    x: int
    y: int = 0


class Size(NamedTuple):
    area: int


class Style(TypedDict):
    width: int


class Colour(Enum):
    RED = 1
