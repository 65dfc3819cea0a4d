# flags: --allow-empty-bodies
def size() -> int: ...


def count(flag: bool) -> int:  # want: return
    if flag:
        return 1
