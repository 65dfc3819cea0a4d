class Point:
    __slots__ = ("x", "y")

    def __init__(self) -> None:
        self.x = 0
        self.y = 0
        self.z = 0  # want: misc


class Labelled(Point):
    def name(self) -> None:
        self.label = ""


class Color:
    __slots__ = ("red",)


class Pixel(Point, Color):  # want: misc
    pass


Point().x = 1
Point.x  # want: misc
