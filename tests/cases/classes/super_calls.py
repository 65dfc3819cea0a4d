from abc import ABC, abstractmethod
from typing import Self


class Shape(ABC):
    @abstractmethod
    def area(self) -> float: ...

    def scaled(self, factor: int) -> Self:
        return self

    @classmethod
    def unit(cls) -> int:
        return 1


class Square(Shape):
    def area(self) -> float:
        return super().area()  # want: safe-super

    def scaled(self, factor: int) -> Self:
        super().scaled("")  # want: arg-type
        super().rotated  # want: misc
        return super().scaled(factor)

    @classmethod
    def unit(cls) -> int:
        return super().unit()


reveal_type(super(Square, Square()).scaled(2))  # want: reveals main.Square
super(Square, 1).area  # want: misc
super().area  # want: misc


class Labelled:
    label: str


class Relabelled(Labelled):
    def rename(self) -> None:
        super().label = "new"  # want: misc
        print(lambda: super().label)  # want: misc
