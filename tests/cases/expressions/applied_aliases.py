# flags: --warn-unused-ignores --disallow-any-explicit
from typing import Any, Optional, TypeVar, cast

T = TypeVar("T")
Maybe = Optional[T]

reveal_type(Maybe[int])  # want: reveals Any
print(Maybe[int])  # type: ignore[misc]
cast("list[Any]", [])  # want: explicit-any
