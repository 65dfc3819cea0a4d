from collections.abc import Iterable, Iterator


class Item: ...


class Basket:
    def __iter__(self) -> Iterator[Item]:
        return iter([])


goods: Iterable[Item] = Basket()
version = 10
