from typing import NoReturn


def stop() -> NoReturn:
    raise SystemExit


class Reader:
    def __init__(self, path: str | None, limit: int | None, mode: str | bytes, tag: int | None) -> None:
        if path is None:
            path = "-"
        if limit is None:
            stop()
        assert isinstance(mode, str)
        self.path = path
        self.limit = limit
        self.mode = mode
        self.tag = tag
        parts = []
        parts.append(self.path)
        self.parts = parts
        self.left, self.right = 1, "a"
        try:
            open(path)
        except KeyError as problem:
            self.missing = problem
        except OSError as problem:
            self.broken = problem

    def untyped(self):
        self.unknown = 1


def use(reader: Reader) -> None:
    reveal_type(reader.path)  # want: reveals str
    reveal_type(reader.limit)  # want: reveals int
    reveal_type(reader.mode)  # want: reveals str
    reveal_type(reader.tag)  # want: reveals int | None
    reveal_type(reader.parts)  # want: reveals list[str]
    reveal_type(reader.right)  # want: reveals str
    reveal_type(reader.broken)  # want: reveals OSError
    reveal_type(reader.unknown)  # want: reveals Any


class Entangled:
    """The methods read each other's attributes, but no attribute depends on itself."""

    def one(self) -> None:
        self.a = 1
        self.c = self.b

    def two(self) -> None:
        self.b = [self.a]
        self.d = self.c


reveal_type(Entangled().d)  # want: reveals list[int]


class Circular:
    def one(self) -> None:
        self.a = self.b  # want: has-type

    def two(self) -> None:
        self.b = self.a


class Late:
    def __init__(self) -> None:
        self.value = len("")

    def reset(self, other: "Late") -> None:
        self.value: int = 0  # want: no-redef
        other.value: int = 0  # want: misc


class Scanner:
    def __init__(self, lines: list[str]) -> None:
        """The locals feed each other around the loop."""
        found = []
        for line in lines:
            word = line.strip()
            line = word.lower()
            found.append(word)
        self.found = found
        self.width: int | None = 1
        reveal_type(self.width)  # want: reveals int


reveal_type(Scanner([]).found)  # want: reveals list[str]
