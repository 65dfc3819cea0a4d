def total() -> int:
    text = "1"
    return text  # want: return-value


limit: int = "a"  # want: assignment
