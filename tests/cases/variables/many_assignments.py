# A slice runs only some of the assignments to a name that has very many, the first and the nearest among them.
from typing import Union


class Table:
    def __init__(self) -> None:
        cell: Union[int, str, bytes]
        cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0
        cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0
        cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0
        cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0
        cell = ""
        self.middle = cell
        cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0
        cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0
        cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0; cell = 0
        cell = b""
        self.last = cell


reveal_type(Table().middle)  # want: reveals str
reveal_type(Table().last)  # want: reveals bytes
