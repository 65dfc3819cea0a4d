from typing import ClassVar, Final, Generic, Protocol, TypeVar

T = TypeVar("T")

KILO: Final = 1024
MEGA: Final = KILO * KILO
reveal_type(MEGA)  # want: reveals Literal[1048576]?
KILO = 1000  # want: misc
KILO += 1  # want: misc
UNSET: Final[int]  # want: misc
BARE: Final  # want: misc
stray: ClassVar[int] = 1  # want: misc

for _ in range(2):
    REPEATED: Final = 1  # want: misc

plain = 1
plain: Final = 2  # want: misc


class Settings(Generic[T]):
    LIMIT: Final = 3
    per_instance: Final[int]
    forgotten: Final[int]  # want: misc
    shared: Final[list[T]] = []  # want: misc
    inferred: ClassVar = "a"

    def __init__(self) -> None:
        self.per_instance = 1
        self.own: Final = "a"

    def later(self) -> None:
        self.late: Final = 1  # want: misc


reveal_type(Settings.inferred)  # want: reveals str


class Shape(Protocol):
    SIDES: Final = 3  # want: misc
    area = 0  # want: misc
