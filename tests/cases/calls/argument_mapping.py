from typing import TypedDict


class Size(TypedDict):
    width: int
    height: int


def resize(name: str, /, width: int, *, height: int = 0) -> None: ...


def calls(pair: tuple[str, int], names: list[str], size: Size, numbers: dict[str, int], by_id: dict[int, int]) -> None:
    resize("a", 1)
    resize("a", height=2, width=1)
    resize(*pair)
    resize("a", **size)
    resize("a", **numbers)
    resize("a")  # want: call-arg
    resize("a", 1, 2)  # want: call-arg
    resize("a", widht=1)  # want: call-arg
    resize(name="a", width=1)  # want: call-arg
    resize("a", 1, width=2)  # want: misc
    resize(*names)  # want: arg-type
    resize("a", **by_id)  # want: arg-type
    resize(*size["width"])  # want: misc
    resize("a", "wide")  # want: arg-type


def label(count: int, name: str, raw: bytes) -> None: ...


label("a", b"")  # want: call-arg
