# flags: --allow-redefinition
from typing import Any


def tested(source: Any, flag: bool) -> None:
    if flag:
        value = source.first
    else:
        value = source.second
        if not isinstance(value, int):
            raise ValueError
    reveal_type(value)  # want: reveals Any


def widened(source: Any, flag: bool) -> None:
    value = source.first
    if flag:
        value = 1
    reveal_type(value)  # want: reveals Any | int
