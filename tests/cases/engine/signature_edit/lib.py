def total() -> int:
    return 1


def count() -> int:
    return 2
