# flags: --strict-spec
class Counter:
    def __init__(self):
        self.count = 0
        size = 1
        reveal_type(size)  # want: reveals Any
        size.upper()  # want: attr-defined
        label: str = size  # want: assignment


reveal_type(Counter().count)  # want: reveals Any


def outer() -> None:
    found = None

    def inner():
        nonlocal found
        found = 1
        len(1)  # want: arg-type

    reveal_type(found)  # want: reveals Any | None


class Maker:
    def __new__(cls, item: object) -> "Maker":
        return super().__new__(cls)

    def __init__(self, item: object) -> None: ...


def walrus(kept: tuple[object] | int) -> None:
    kept = 1
    Maker(kept := (kept,))
    reveal_type(kept)  # want: reveals tuple[int]
