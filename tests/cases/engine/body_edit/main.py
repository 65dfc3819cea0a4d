# rechecked@2: lib.total
import lib


def report() -> int:
    return lib.total() + lib.count()
