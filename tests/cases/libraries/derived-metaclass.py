from typing import Any, dataclass_transform


@dataclass_transform(kw_only_default=True)
class Meta(type): ...


class DerivedMeta(Meta): ...


class Base(metaclass=Meta):
    name: str


class Loose(Base, metaclass=DerivedMeta):
    pk: int

    def __init__(self, **fields: Any) -> None: ...


class Row(Loose):
    size: int


Base()  # want: call-arg
Row(other=1)
