from enum import Enum, IntEnum, StrEnum, auto, member, nonmember
from typing import Literal, assert_never


class Suit(Enum):
    CLUBS = 1
    HEARTS = 2
    LOVE = HEARTS
    _order_ = "CLUBS HEARTS"
    scale = nonmember(0.5)
    describe = lambda self: self.name


class Mode(StrEnum):
    READ = auto()


class Level(IntEnum):
    LOW = auto()
    HIGH = member(5)


Size = Enum("Size", {"SMALL": "s", "LARGE": "l"})

reveal_type(Suit.CLUBS)  # want: reveals Literal[main.Suit.CLUBS]?
reveal_type(Suit.LOVE)  # want: reveals Literal[main.Suit.HEARTS]?
reveal_type(Suit.CLUBS.name)  # want: reveals Literal['CLUBS']?
reveal_type(Suit.scale)  # want: reveals float
reveal_type(Mode.READ.value)  # want: reveals str
reveal_type(Level.HIGH.value)  # want: reveals Literal[5]?
reveal_type(Size.SMALL.value)  # want: reveals Literal['s']?
Suit.CLUBS = 3  # want: misc
love: Literal[Suit.LOVE] = Suit.HEARTS


def cover(suit: Suit) -> None:
    reveal_type(suit.value)  # want: reveals Any
    if suit is not Suit.CLUBS and suit is not Suit.HEARTS:
        assert_never(suit)


class More(Suit):  # want: misc
    pass


class Faulty(Enum):
    TYPED: int = 1  # want: misc
    ONCE = 2
    ONCE = 3  # want: misc


class Late(Enum, int):  # want: misc
    pass


Empty = Enum("Empty", "")  # want: misc
