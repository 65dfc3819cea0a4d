# flags: --check-untyped-defs
from typing import TypeVar

T = TypeVar("T", int, bytes)


def unannotated(key):
    current = None
    current = (key, {})


def annotated(key: int) -> None:
    current = None  # want: var-annotated
    current = (key, {})


def restricted(groups: dict[str, T]) -> None:
    [reveal_type(_) for _ in groups]  # want: reveals Any
    [reveal_type(name) for name in groups]  # want: reveals str
