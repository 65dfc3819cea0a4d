from typing import Callable, Literal

type Wide = tuple[int, int, int, int, int, int, int, int, int, int, int, int, int, int]
type Pair = dict[tuple[str, bytes, float], Callable[[str, bytes, float], tuple[str, bytes, float]]]
type Deep = list[tuple[dict[Pair, Pair], dict[Pair, Pair], dict[Pair, Pair]]]
type Text = Literal["0123456789012345678901234567890123456789012345678901234567890123456789abcde"]


def shorten(wide: Wide, deep: Deep, text: Text) -> None:
    a: int = wide  # want: assignment saying "tuple[int, int, int, int, int, <9 more items>]"
    b: int = deep  # want: assignment saying list[tuple[dict[dict[..., ...], dict[..., ...]], dict[
    c: int = text  # want: assignment saying "Literal['01234567890123456789012345678...123456789abcde']"


def by_count(count: int) -> None: ...
def by_size(size: int) -> None: ...


handler = by_count
handler = by_size  # want: assignment saying "def (size: int) -> None"


def exact[N: int](value: N) -> None: ...
def loose[N: float](value: N) -> None:
    exact(value)  # want: type-var saying the caller's "N" may be any subtype of "float"
