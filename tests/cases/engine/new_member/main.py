# A new member rechecks those who asked for its name, and not all who looked at its class.
# rechecked@2: lib.Base.start main.reads_fresh
# rechecked@3: lib lib.Base.name main.Child.name
from dataclasses import dataclass

from lib import Base


class Child(Base):
    def __init__(self) -> None:
        super().__init__()
        self.count = 0

    def size(self) -> int:
        self.count += 1
        return super().size()

    def name(self) -> str:  # want@3: override
        return "child"


@dataclass
class Record(Base):
    amount: int

    def size(self) -> int:
        return self.amount


def reads_fresh(child: Child) -> None:
    child.fresh  # want@1: attr-defined


def reads_size(child: Child) -> int:
    return child.size() + Child().count + Record(1).amount
