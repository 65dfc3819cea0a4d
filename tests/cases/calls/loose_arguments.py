from collections import Counter
from typing import Any, Iterator


class Row:
    def __iter__(self) -> Iterator[int | str]:
        yield 1
        yield "one"


def label(number: int, name: str) -> None: ...


def use(unknown: Any, row: Row, cells: list[int | str]) -> None:
    label(*row)
    label(*cells)  # want: arg-type

    stream = open(unknown, unknown)
    chosen = getattr(max(unknown, unknown), "raw", iter(unknown))
    reveal_type(chosen)  # want: reveals Any
    reveal_type(stream)  # want: reveals Any
    counts = Counter(iter(unknown))
    reveal_type(counts)  # want: reveals collections.Counter[Any]


Any()  # want: misc
