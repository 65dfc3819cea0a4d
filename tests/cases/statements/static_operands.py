# flags: --warn-unreachable
import sys
from typing import Callable, Generator

def a_static_operand_has_both_outcomes(size: int, name: str | None) -> None:
    if sys.platform == "nowhere" or size is None:
        print(size)
    if (sys.platform == "nowhere" and size) or name:
        reveal_type(name)  # want: reveals str | None

def the_micro_version_is_never_decided() -> None:
    if sys.version_info < (3, 4, 2):
        sys.nothing  # want: attr-defined

def at_the_decorator(wrap: Callable[[object], object]) -> None:
    return
    @wrap  # want: unreachable
    def inner() -> None: ...

def only_a_bare_return_makes_an_empty_generator() -> Generator[None, None, int]:
    return 1
    yield  # want: unreachable
