# flags: --mypyc
from typing import Final

from mypy_extensions import i16, i64, u8

LIMIT: Final = 1 << 8
scale: float = 1

class Timer:
    elapsed: float = 0
    level: u8 = LIMIT  # want: mypyc saying 256 does not fit "u8"

    def set(self, level: u8, *, wide: i16 = 40000) -> None:  # want: mypyc
        self.elapsed = 0  # want: mypyc

    def wait(self, seconds: float, rest: float = 0) -> None: ...
    def take(self, count: int) -> None: ...
    @staticmethod
    def scale(by: float) -> None: ...

class Stopwatch(Timer):
    def wait(self, seconds: float = 1, rest: float = 0) -> None: ...  # want: mypyc saying default
    def take(self, count: i64) -> None: ...  # want: mypyc saying "count"
    @staticmethod
    def scale(by: object) -> None: ...

def floats(count: int, flag: bool, pairs: list[tuple[int, float]], values: list[float]) -> float:
    x = y = 0.0
    x = count  # want: mypyc
    x = flag
    x += count
    x = count if flag else 1.0
    x, y = 1.0, count  # want: mypyc
    for x, y in pairs: ...  # want: mypyc saying "x"
    values[0] = count
    return count

def unannotated():
    Timer().elapsed = 1  # want: mypyc

def native_ints(level: u8, timer: Timer) -> u8:
    level = 255
    level = -1  # want: mypyc
    print(level + 300)  # want: mypyc
    print(level in (1, 300))  # want: mypyc
    print(int(level) < 300)
    timer.set(1, wide=1 << 15)  # want: mypyc
    return LIMIT  # want: mypyc

def nones(table: dict[str, int], items: list[int]) -> object:
    found = table.get("a")  # want: mypyc saying "found"
    declared: int | None = found
    if found is None and declared is None:
        print(found, declared)
    last = None
    print(isinstance(last, int))
    for item in items:
        if last is None or item > last:
            last = item
    return [nothing for nothing in [None]]  # want: mypyc
