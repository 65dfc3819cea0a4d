# Moved.
class Cache:
    size = 1


def total() -> None:
    result: float = 1.0
