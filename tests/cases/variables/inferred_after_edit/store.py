cache = None


def fill() -> None:
    global cache
    cache = "warm"


class Store:
    def __init__(self, size: int | None) -> None:
        if size is None:
            size = 0
        self.size = size
