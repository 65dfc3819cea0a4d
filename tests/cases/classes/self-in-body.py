from typing import Self, assert_type, cast


class Page:
    def __init__(self) -> None:
        self.children: list[Self] = []
        reveal_type(self)  # want: reveals main.Page

    def worded(self, other: object) -> None:
        print("Self", cast(Self, other))
        reveal_type(self)  # want: reveals main.Page

    def declared(self) -> None:
        trail: "list[Self]" = [self]

    @classmethod
    def asserted(cls) -> None:
        assert_type(cls, type[Self])
