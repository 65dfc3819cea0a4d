from enum import Enum


class Color(Enum):
    RED = 1


def subscripts(row: tuple[int, str, bytes], line: tuple[int, *tuple[str, ...], bytes], ages: dict[str, int], at: int) -> None:
    reveal_type(row[-1])  # want: reveals bytes
    reveal_type(row[::-2])  # want: reveals tuple[bytes, int]
    reveal_type(row[at])  # want: reveals int | str | bytes
    reveal_type(line[1])  # want: reveals str | bytes
    reveal_type(line[1:-1])  # want: reveals tuple[str, ...]
    reveal_type(Color["RED"])  # want: reveals main.Color
    row[3]  # want: misc
    line[2:]  # want: misc
    ages[at]  # want: index
    at[0]  # want: index
