from typing import Generic, NewType, TypeVar

K = TypeVar("K")
V = TypeVar("V")
UserId = NewType("UserId", int)
Either = NewType("Either", int | str)  # want: valid-newtype


class Folder(list["Folder"]): ...
class Swapped(dict[K, V], Generic[V, K]): ...
class Partial(dict[K, V], Generic[K]): ...  # want: misc
class Twice(int, int): ...  # want: misc
class Unordered(object, int): ...  # want: misc
class Admin(UserId): ...  # want: misc
class Odd(metaclass=int): ...  # want: metaclass


reveal_type(Folder()[0][0])  # want: reveals main.Folder
reveal_type(Swapped[int, str]().popitem())  # want: reveals tuple[str, int]
reveal_type(UserId(1) + 1)  # want: reveals int
user: UserId = 1  # want: assignment

class Kinds[J](dict[str, type[J]]): ...


reveal_type(Kinds({"a": int})["a"]())  # want: reveals int


def derive(cls: type) -> None:
    class Whole(cls): ...

    class AsArgument(list[cls]): ...  # want: valid-type
