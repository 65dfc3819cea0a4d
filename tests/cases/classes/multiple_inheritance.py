class Whole:
    size: int


class Fractional:
    size: float


class Fixed:
    @property
    def size(self) -> int:
        return 0


class Lenient:
    @property
    def size(self) -> int:
        return 0

    @size.setter
    def size(self, value: int | str) -> None:
        pass


class Narrowed(Whole, Fractional):  # want: misc
    pass


class Frozen(Fixed, Whole):  # want: override
    pass


class Thawed(Whole, Fixed):
    pass


class Accepting(Lenient, Whole):
    pass


class Refusing(Whole, Lenient):  # want: misc
    pass
