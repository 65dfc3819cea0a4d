from typing import Literal, TypedDict


class Row(TypedDict):
    size: int


def use(row: Row, name: str) -> None:
    reveal_type(row[f"size"])  # want: reveals int
    reveal_type("a" f"{{b}}\x21")  # want: reveals Literal['a{b}!']?
    reveal_type(f"a" f"{name}")  # want: reveals str
    mode: Literal["r"] = f"r"
    other: Literal["r"] = f"w"  # want: assignment
