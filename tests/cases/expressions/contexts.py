from typing import Final, Never, TypedDict


class Size(TypedDict):
    width: int
    height: int


def widen(size: Size) -> Size:
    return {"width": 1} | size


class Box[T = int]:
    content: T


empty: Box[Never] = Box()
reveal_type(Box().content)  # want: reveals int

SCALE: Final = 1.0
reveal_type(SCALE)  # want: reveals Literal[1.0]?
reveal_type(-SCALE)  # want: reveals float
(1, "a")[SCALE]  # want: call-overload
