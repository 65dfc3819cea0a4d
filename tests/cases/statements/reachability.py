# flags: --warn-unreachable
import sys
from typing import NoReturn


def fail() -> NoReturn:
    raise SystemExit


def after_a_call() -> None:
    fail()
    print(1 + "")  # want: unreachable
    print(misspelt)  # want: name-defined


def safety_net(count: int) -> int:
    if isinstance(count, int):
        return count
    raise TypeError(count)


def ruled_out_statically() -> None:
    if sys.version_info < (3, 0):
        print(unicode)


def right_operand(count: int) -> bool:
    return isinstance(count, int) or count > 0  # want: unreachable


async def work() -> None: ...

def discarded() -> None:
    work()  # want: unused-coroutine
    assert (False, "message")  # want: misc
