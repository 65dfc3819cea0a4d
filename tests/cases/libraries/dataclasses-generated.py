# flags: --python-version=3.13
from dataclasses import KW_ONLY, InitVar, dataclass, field, replace
from typing import ClassVar, Generic, TypeVar

T = TypeVar("T")


@dataclass(order=True)
class Item(Generic[T]):
    made: ClassVar[int] = 0
    value: T
    seed: InitVar[int]
    notes: list[str] = field(default_factory=list)
    cache: bytes = field(init=False)
    _: KW_ONLY
    owner: str

    def __post_init__(self, seed: int) -> None: ...


@dataclass
class Text(Item[str]):
    width: int = 80


reveal_type(Text)  # want: reveals def (value: str, seed: int, notes: list[str] =, width: int =, *, owner: str) -> main.Text
item = Item(1.5, 7, owner="me")
reveal_type(item.value)  # want: reveals float
reveal_type(Item.__match_args__)  # want: reveals tuple[Literal['value'], Literal['seed'], Literal['notes']]
item.seed  # want: attr-defined
item < item
item < 1  # want: operator
reveal_type(replace(item, seed=1, value=2.5))  # want: reveals main.Item[float]
replace(item, seed=1, value="x")  # want: arg-type
replace(item)  # want: call-arg
item.__replace__(seed=1, colour=1)  # want: call-arg


@dataclass(frozen=True, slots=True)
class Frozen:
    size: int


Frozen(1).size = 2  # want: misc
