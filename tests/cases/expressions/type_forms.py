from typing import TypeVar

from typing_extensions import TypeForm

T = TypeVar("T")


def parse(form: TypeForm[T], raw: object) -> T:
    raise NotImplementedError


reveal_type(parse(int | None, 1))  # want: reveals int | None
reveal_type(parse("list[str]", 1))  # want: reveals list[str]
reveal_type(TypeForm(set[int]))  # want: reveals TypeForm[set[int]]
number: TypeForm[int] = str  # want: assignment
parse(1, 1)  # want: arg-type
