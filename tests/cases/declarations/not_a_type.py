# flags: --warn-return-any --warn-unused-ignores --disallow-subclassing-any
from collections.abc import Callable
from typing import AnyStr, Generic, Literal, LiteralString, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")
First = Second = dict[str, int]


def use(value: Second) -> int:  # want: valid-type
    value["id"]  # want: index
    value.name  # want: attr-defined
    value()  # want: misc
    left, right = value  # want: attr-defined
    value + 1
    return value


def broken(call: Callable[P, R], *args: P.args, span: str = "", **kwargs: P.kwargs) -> None: ...  # want: valid-type


broken(len, 1, 2, span="")


class Unknown(Missing): ...  # want: name-defined  # want: misc


class Slug(str): ...


class Buffer(Generic[AnyStr]): ...


reveal_type(Buffer[Slug]())  # want: reveals main.Buffer[str]
united: Literal["a" | "b"]
reveal_type(united)  # want: reveals Literal['a'] | Literal['b']
text: LiteralString[str]  # want: type-arg
Rate = Literal[  # want: valid-type
    1,
    2.5,
]
__builtins__["print"]  # want: index
