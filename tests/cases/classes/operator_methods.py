class Meters:
    def __add__(self, other: float) -> "Meters":
        return self

    def __iadd__(self, other: str) -> "Meters":  # want: misc
        return self

    def __rmul__(self) -> "Meters":  # want: misc
        return self


class Left:
    def __sub__(self, other: "Narrow") -> int:
        return 0


class Wide:
    def __rsub__(self, other: Left) -> str:  # want: misc
        return ""


class Narrow(Wide):
    pass
