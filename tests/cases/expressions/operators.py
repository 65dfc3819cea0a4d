class Meters:
    def __add__(self, other: "Meters") -> "Meters":
        return self

    def __rmul__(self, times: int) -> "Meters":
        return self

    def __lt__(self, other: "Meters") -> bool:
        return True


class Miles(Meters):
    def __radd__(self, other: Meters) -> "Miles":
        return self


def operators(meters: Meters, miles: Miles, number: int | float, maybe: int | None, pair: tuple[int, str]) -> None:
    reveal_type(2 * meters)  # want: reveals main.Meters
    reveal_type(meters + miles)  # want: reveals main.Miles
    reveal_type(meters > miles)  # want: reveals bool
    reveal_type(number + 1)  # want: reveals int | float
    reveal_type(pair + pair)  # want: reveals tuple[int, str, int, str]
    reveal_type(divmod(7, 2.0))  # want: reveals tuple[float, float]
    meters * 2  # want: operator
    meters + 1  # want: operator
    -meters  # want: operator
    1 + maybe  # want: operator
    1 in meters  # want: operator
    1 in "abc"  # want: operator


def in_place(pair: tuple[int, str], items: list[int] | list[str], counts: list[int]) -> None:
    pair += ()
    pair += (1,)  # want: assignment
    counts += (1, 2)
    items += [1]  # want: list-item
    reveal_type(max(items))  # want: reveals int | str
