from typing import Generic, NoReturn, Self, TypeVar, overload

T = TypeVar("T")


class Base:
    def __init__(self, size: int) -> None:
        pass


class Interned(Base):
    def __new__(cls, key: str) -> Self:
        return super().__new__(cls)


class Reader(Generic[T]):
    @overload
    def __init__(self: "Reader[str]", encoding: str) -> None: ...
    @overload
    def __init__(self: "Reader[bytes]") -> None: ...
    def __init__(self, encoding: str = "") -> None:
        pass


class Counting(type):
    def __call__(cls, *args: object) -> int:
        return 0


class Counted(metaclass=Counting):
    pass


class Sealed:
    def __new__(cls) -> NoReturn:
        raise TypeError

    def __init__(self, never: int) -> None:
        pass


B = TypeVar("B", bound=Base)


def build(cls: type[B]) -> B:
    cls("")  # want: arg-type
    return cls(1)


reveal_type(Base)  # want: reveals def (size: int) -> main.Base
reveal_type(Interned)  # want: reveals def (key: str) -> main.Interned
reveal_type(Reader("ascii"))  # want: reveals main.Reader[str]
reveal_type(Reader())  # want: reveals main.Reader[bytes]
reveal_type(Counted(1, 2))  # want: reveals int
reveal_type(Sealed)  # want: reveals def () -> Never
