from enum import Enum, IntEnum
from typing import Literal


class Level(IntEnum):
    LOW = 1
    HIGH = 2

class Suit(Enum):
    CLUBS = 1
    HEARTS = 2
    SPADES = 3

class Wildcard:
    def __eq__(self, other: object) -> bool:
        return True


def literals(mode: Literal["r", "w", "a"], text: str | None) -> None:
    if mode == "r":
        reveal_type(mode)  # want: reveals Literal['r']
    else:
        reveal_type(mode)  # want: reveals Literal['w'] | Literal['a']
    if text == "r":
        reveal_type(text)  # want: reveals str
    else:
        reveal_type(text)  # want: reveals str | None


def enums(suit: Suit) -> bool:
    if suit is Suit.CLUBS:
        return False
    if suit in (Suit.HEARTS, Suit.SPADES):
        return True


def numbers_equal_int_enums(count: int) -> None:
    if count == Level.LOW:
        reveal_type(count)  # want: reveals int


def custom_equality_may_hold(value: Wildcard | None) -> None:
    if value == 3:
        value.__eq__(1)
        assert value is not None


def membership(name: str | None, names: list[str]) -> None:
    if name in names:
        reveal_type(name)  # want: reveals str
    else:
        reveal_type(name)  # want: reveals str | None


def chains(first: str | None, second: str | None) -> None:
    if None is not first == second:
        reveal_type(second)  # want: reveals str


def custom_equality_on_both_sides(found: Wildcard | None, wanted: Wildcard) -> None:
    assert found == wanted
    reveal_type(found)  # want: reveals main.Wildcard
