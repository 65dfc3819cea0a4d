from typing import Literal, TypedDict, final


class Click:
    kind: Literal["click"]
    x: int

class Key:
    kind: Literal["key"]
    code: str

@final
class Named(TypedDict):
    name: str

@final
class Numbered(TypedDict):
    number: int


def by_attribute(event: Click | Key) -> None:
    if event.kind == "click":
        reveal_type(event.x)  # want: reveals int
    else:
        reveal_type(event.code)  # want: reveals str


def by_position(result: tuple[None, str] | tuple[int, None]) -> None:
    if result[0] is None:
        reveal_type(result)  # want: reveals tuple[None, str]


def by_key(record: Named | Numbered) -> None:
    if "name" in record:
        reveal_type(record["name"])  # want: reveals str
    else:
        reveal_type(record["number"])  # want: reveals int
