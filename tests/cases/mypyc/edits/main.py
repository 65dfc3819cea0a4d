# flags: --mypyc
# targets: main.py lib.py
# rechecked@2: lib.total
import lib
import uncompiled


def clear(cache: lib.Cache) -> None:
    del cache.size  # want@1,2: mypyc


def read() -> int:
    return uncompiled.Limits.size
