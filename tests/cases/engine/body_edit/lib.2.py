def total() -> int:
    text = "1"
    return text  # want: return-value


def count() -> int:
    return 2
