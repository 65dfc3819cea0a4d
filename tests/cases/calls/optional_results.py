from typing import Any, TypeVar

N = TypeVar("N", bound=int)


def maybe(value: N) -> N | None: ...
def surely(value: N) -> N:
    return value


anything: Any = reveal_type(maybe(""))  # want: reveals Any | None
anything = surely("")  # want: type-var
optional: int | None = reveal_type(maybe(True))  # want: reveals bool | None
