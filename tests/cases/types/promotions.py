from mypy_extensions import i32, i64


def numbers(i: int, f: float, c: complex, b: bool) -> None:
    wide: float = i
    wider: complex = b
    widest: complex = f
    whole: int = f  # want: assignment
    real: float = c  # want: assignment
    reveal_type([i, f])  # want: reveals list[float]
    reveal_type([b, c])  # want: reveals list[complex]


def buffers(array: bytearray) -> bytes:
    return array  # want: return-value


def native(i: int, long: i64, short: i32) -> None:
    a: i64 = i
    b: int = long
    c: i64 = short  # want: assignment
    d: float = long  # want: assignment
