# rechecked@2: lib lib.total main.reads_total
import lib


def reads_total() -> int:
    return lib.total()  # want@2: return-value


def reads_count() -> int:
    return lib.count()
