from dataclasses import InitVar, dataclass, field


@dataclass
class Base:
    size: int = 0


@dataclass
class Unordered(Base):
    name: str  # want: misc


@dataclass(frozen=True)
class Frozen(Base):  # want: misc
    pass


@dataclass
class Replaced(Base):
    def size(self) -> int:  # want: misc, override
        return 0


@dataclass(order=True, eq=False)  # want: misc
class Incomparable:
    def __lt__(self, other: object) -> bool:  # want: misc
        return True


@dataclass(slots=True)
class Slotted:  # want: misc
    __slots__ = ()


@dataclass
class Seeded:
    seed: InitVar[int]

    def __post_init__(self, seed: str) -> None: ...  # want: override


@dataclass
class Unpacked:
    size: int = field(**{"default": 1})  # want: misc, call-overload
