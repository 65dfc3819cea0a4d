# A new comment.

def total() -> int:
    text = "1"

    # Another.
    return text  # want: return-value


limit: int = "a"  # want: assignment
