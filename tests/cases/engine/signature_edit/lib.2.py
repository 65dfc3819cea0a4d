def total() -> str:
    return "1"


def count() -> int:
    return 2
