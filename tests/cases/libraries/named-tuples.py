from collections import namedtuple
from typing import Final, Generic, NamedTuple, TypeVar

T = TypeVar("T")


class Span(NamedTuple):
    start: int
    end: int = 0

    def length(self) -> int:
        return self.end - self.start


class Wide(Span):
    pass


class Tagged(NamedTuple, Generic[T]):
    value: T


Pair = NamedTuple("Pair", [("left", str), ("right", bytes)])
Row = namedtuple("Row", "id, def name", rename=True, defaults=[None])

span = Span(1)
reveal_type(span)  # want: reveals tuple[int, int, fallback=main.Span]
reveal_type(Wide(1)._replace(end=2))  # want: reveals tuple[int, int, fallback=main.Wide]
reveal_type(Tagged("x").value)  # want: reveals str
reveal_type(Pair._make(["a", b"b"]).right)  # want: reveals bytes
reveal_type(Span.__match_args__)  # want: reveals tuple[Literal['start'], Literal['end']]
Row(1, 2)._1
Row(1)  # want: call-arg
Span("1")  # want: arg-type
span._replace(size=1)  # want: call-arg
span.start = 2  # want: misc


class Faulty(NamedTuple):
    first: int = 0
    second: int  # want: misc
    _hidden: int = 0  # want: misc
    fixed: Final[int] = 0  # want: valid-type

    def _asdict(self) -> None: ...  # want: misc


class Both(Span, Pair):  # want: misc
    pass


Twice = namedtuple("Twice", "a a")  # want: misc
Misnamed = namedtuple("Named", "a")  # want: name-match
