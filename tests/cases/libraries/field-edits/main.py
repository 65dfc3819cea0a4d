from shapes import Colour, Point, Size, Style


def use(style: Style) -> None:
    Point(1)  # want@2: call-arg
    Size(1)  # want@2: arg-type
    style["width"]  # want@2: typeddict-item
    Colour.RED  # want@2: attr-defined
