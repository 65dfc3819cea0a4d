from abc import abstractmethod

from mypy_extensions import mypyc_attr, trait


@trait
class Shape:
    @abstractmethod
    def area(self) -> float: ...


@mypyc_attr(allow_interpreted_subclasses=True)
class Square(Shape):
    def area(self) -> float:
        return 1.0


Shape()  # want: abstract
reveal_type(Square().area())  # want: reveals float
