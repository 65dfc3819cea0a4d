def tuples(row: tuple[int, str, str], either: tuple[int, str] | tuple[None, bytes]) -> None:
    number, *words = row
    reveal_type(words)  # want: reveals list[str]
    one, two = row  # want: misc
    key, value = either
    reveal_type(key)  # want: reveals int | None
    reveal_type(value)  # want: reveals str | bytes
    number, _, _ = "a", 1, 2  # want: assignment


def displays(more: list[int]) -> None:
    size, label = [1, "a"]
    reveal_type(label)  # want: reveals str
    a, b, c = "a", *more
    reveal_type(c)  # want: reveals int
    (x, y), z = (1, 2.5), ""
    reveal_type(y)  # want: reveals float


def iterables(numbers: set[int], text: str, number: int) -> None:
    head, *tail = numbers
    reveal_type(tail)  # want: reveals list[int]
    p, q = text  # want: str-unpack
    r, s = number  # want: misc


def variadic(row: tuple[str, *tuple[int, ...]]) -> None:
    name, *scores = row
    reveal_type(scores)  # want: reveals list[int]
    title, score = row  # want: misc


def comments() -> None:
    ids, names = [], []  # type: list[int], list[str]
    reveal_type(names)  # want: reveals list[str]
