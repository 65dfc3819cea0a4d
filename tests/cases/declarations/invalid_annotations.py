import os
from typing import Callable, ClassVar, Final, Literal, Optional, TypeVar

T = TypeVar("T")
count = 3


def helper() -> None:
    pass


a: count  # want: valid-type
b: os  # want: valid-type
c: helper  # want: valid-type
d: [int]  # want: valid-type
e: (int, str)  # want: syntax
f: "not a type"  # want: valid-type
g: os.Nothing  # want: name-defined
h: Optional[int, str]  # want: valid-type
i: Callable[int, str]  # want: valid-type
j: Literal[1.5]  # want: valid-type
k: list[Final[int]]  # want: valid-type
l: ClassVar[int]  # want: misc
m: list[T]  # want: valid-type
n: int[str]  # want: type-arg
o: tuple[int, ..., str]  # want: misc
identity: Callable[[T], T]
reveal_type(identity("a"))  # want: reveals str
