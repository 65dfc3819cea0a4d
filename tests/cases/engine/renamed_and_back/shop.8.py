from collections.abc import Iterable, Iterator


class Thing: ...


class Basket:
    def __iter__(self) -> Iterator[Thing]:
        return iter([])


goods: Iterable[Thing] = Basket()
version = 8
