# flags: --no-strict-optional
from typing import Callable

def pick(convert: Callable[[str], int] | None, name: str | None) -> None:
    reveal_type((convert or str)("1"))  # want: reveals int
    reveal_type(name or b"")  # want: reveals str | Literal[b'']?
