import json
import os
from typing import Final, List, TypeAlias


class Results:
    tokens: List[str]
    size = 3
    squares = [size for _ in range(size)]  # want: name-defined

    class List: ...

    def fill(self) -> None:
        self.filled = True

    filled  # want: name-defined


def commented(count):  # want: name-defined
    # type: (Missing) -> None
    pass


codec, system = json, os
decoder: codec.JSONDecoder
codec, system = os, os  # want: misc
Probe = Probe  # want: name-defined
Empty: TypeAlias  # want: valid-type
Qualified = Final[int]
Point = tuple[int, int]
Point()  # want: operator
"{}\N{HORIZONTAL ELLIPSIS}".format(1)
