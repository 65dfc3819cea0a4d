# flags: --mypyc --python-version=3.14
import sys
from collections.abc import AsyncIterator, Mapping
from typing import Any, Final

class Steps:
    NONE: Final = 0

def jumps(items: list[int], lock: Any) -> None:
    for item in items:
        try:
            if item:
                break  # type: ignore  # want: mypyc
        except ValueError:
            continue  # want: mypyc
        finally:
            if item:
                break
        with lock:
            while item:
                break
            else:
                continue  # want: mypyc saying "with"
            if not isinstance(item, int):
                break  # want: mypyc
            if sys.version_info < (3, 8):
                break

def groups() -> None:
    try:  # want: mypyc
        print(t"{1}")  # want: mypyc
    except* ValueError: ...

async def ticks() -> AsyncIterator[int]:
    def inner() -> Any:
        yield 1
    yield 1  # want: mypyc

def loops(table: dict[Any, Any], view: Mapping[Any, Any], rest: list[Any]) -> None:
    for i in range(0, 9, Steps.NONE * 2): ...  # want: mypyc
    [j for _, j in enumerate(range(0, 9, 0))]  # want: mypyc
    list(range(0, 9, 0))
    for key, *rest, value in table.items(): ...  # want: mypyc
    for key, *rest, value in view.items(): ...

if sys.argv:
    def run() -> None: ...
else:
    def run() -> None: ...  # want: mypyc
