import dataclasses
from dataclasses import InitVar, dataclass


class Column:
    def __get__(self, row: object, owner: type) -> int:
        return 0


@dataclass
class Filter:
    column: Column
    _: "dataclasses.KW_ONLY"
    counted: Column = Column()
    seed: InitVar[int] = None


reveal_type(Filter(Column()).column)  # want: reveals main.Column
reveal_type(Filter(Column()).counted)  # want: reveals int
