from enum import Enum, auto


class Plain(Enum):
    A = 1

    def __init__(self, value: int) -> None:
        self.label = "a"


class Labelled(Enum):
    label: str
    A = 1


class Declared(Enum):
    _value_: int
    A = 1


class Printed(Enum):
    A = 1

    def __str__(self):
        return "a"


def values(plain: Plain, labelled: Labelled, declared: Declared, printed: Printed) -> None:
    reveal_type(plain.value)  # want: reveals Literal[1]?
    reveal_type(labelled.value)  # want: reveals Any
    reveal_type(declared.value)  # want: reveals int
    reveal_type(printed.value)  # want: reveals Any


Limit = Enum("Limit", {"SLOW": int("30"), "NEXT": auto()})
reveal_type(Limit.SLOW.value)  # want: reveals int
reveal_type(Limit.NEXT.value)  # want: reveals int
