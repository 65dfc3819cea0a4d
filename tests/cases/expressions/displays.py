from typing import Literal, Sequence


def displays(names: list[str], ages: dict[str, int], pair: tuple[int, str]) -> None:
    reveal_type([1, 2.5])  # want: reveals list[float]
    reveal_type([*names, None])  # want: reveals list[str | None]
    reveal_type({**ages, "a": 1})  # want: reveals dict[str, int]
    reveal_type(dict(a=names))  # want: reveals dict[str, list[str]]
    reveal_type((*pair, names))  # want: reveals tuple[int, str, list[str]]
    reveal_type((*names, "a"))  # want: reveals tuple[str, ...]
    sides: Sequence[Literal["left", "right"]] = ["left"]
    slots: list[int | None] = [None] * 3
    counts: list[int] = [1, "two"]  # want: list-item
    table: dict[str, int] = {"a": "b"}  # want: dict-item
    unique: set[int] = {"a"}  # want: arg-type


def comprehensions(names: list[str | None]) -> None:
    reveal_type([name for name in names if name])  # want: reveals list[str]
    reveal_type({name: len(name) for name in names if name})  # want: reveals dict[str, int]
    reveal_type(name is None for name in names)  # want: reveals typing.Generator[bool, None, None]
    lengths: list[int] = [name for name in names]  # want: misc


def joins_in_written_order(name: str, count: int, maybe: str | None) -> None:
    reveal_type([name, count, maybe])  # want: reveals list[object]
    reveal_type([maybe, name, count])  # want: reveals list[int | str | None]
