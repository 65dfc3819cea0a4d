cache = None


def fill() -> None:
    global cache
    cache = b"warm"


class Store:
    def __init__(self, size: int | None) -> None:
        if size is None:
            print(size)
        self.size = size
