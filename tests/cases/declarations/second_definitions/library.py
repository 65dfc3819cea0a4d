from typing import TypeVar, Union

Number = Union[int, float]
Other = Union[int, str]
Rows = list[int]
T = TypeVar("T")


class Engine: ...


def parse(text: str) -> int:
    return 1


def dump(value: int) -> str:
    return ""
