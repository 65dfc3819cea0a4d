from typing import Callable, NewType, TypedDict, Unpack

Metres = NewType("Feet", float)  # want: misc
reveal_type(Metres)  # want: reveals def (item: Any) -> main.Metres
Metres("far").anything
Grams = NewType("Grams", float)
Grams("heavy")  # want: arg-type


class Style(TypedDict):
    colour: str


def bare(**options: Unpack) -> None: ...  # want: misc
def double(**options: Unpack[Style, Style]) -> None: ...  # want: misc


by_keyword: Callable[[Unpack[Style]], None]
by_star: Callable[[*Style], None]  # want: valid-type


def unchecked():
    def malformed(pair: (int, str), count: 3, rows: list[int, int]) -> None: ...
    def undefined(item: Missing) -> None: ...  # want: name-defined


def checked() -> None:
    def malformed(count: 3) -> None: ...  # want: valid-type
