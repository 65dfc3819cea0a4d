class Wrapper:
    def __getitem__[T](self, key: T) -> list[T]:
        return [key]

    def __lt__[T](self, other: T) -> list[T]:
        return [other]


def total(values: list[float]) -> None: ...


def use(wrapper: Wrapper) -> None:
    total(wrapper[1])
    total(wrapper < 1)
    total(wrapper[""])  # want: index
    reveal_type(wrapper[1])  # want: reveals list[int]
    reveal_type((lambda: [1])())  # want: reveals list[int]
