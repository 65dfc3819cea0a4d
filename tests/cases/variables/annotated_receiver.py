from typing import Generic, TypeVar

T = TypeVar("T")
U = TypeVar("U")


class Box(Generic[T]):
    def __init__(self: "Box[list[U]]", item: U) -> None:
        self.content: T = [item]
        self.spare: T = item  # want: assignment
