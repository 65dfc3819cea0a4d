# The answers are those of mypy 2.3.1.
from typing import Any

Unknown: Any


def test[T](alone: T, member: T | list[int]) -> None:
    if isinstance(alone, Unknown):
        reveal_type(alone)  # want: reveals T
        reveal_type(alone.anything)  # want: reveals Any
    if isinstance(member, Unknown):
        reveal_type(member)  # want: reveals Any
