from typing import Callable, Optional


class Shape:
    Size = Optional[int]
    Hook = Callable[[], None]
    Points = list[int]


class Square(Shape): ...


Square.Size = "large"
Square().Hook = "none"
Shape().Size = "small"
Shape.Size = "small"  # want: assignment
Square.Points = "four"  # want: assignment
