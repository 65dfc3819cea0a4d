cache = None


def fill() -> None:
    global cache
    cache = "warm"


class Store:
    def __init__(self, size: int | None) -> None:
        if size is None:
            print(size)
        self.size = size
