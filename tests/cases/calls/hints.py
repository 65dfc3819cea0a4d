from typing import Callable, Literal, overload


async def load() -> int:
    return 1


def need(count: int) -> None: ...


async def forgotten_await() -> int:
    need(load())  # want: arg-type saying "await" missing
    total: int = load()  # want: assignment saying "await" missing
    totals: list[int] = [load()]  # want: list-item saying "await" missing
    load() + 1  # want: operator saying left operand is awaitable
    1 + load()  # want: operator saying right operand is awaitable
    load()[0]  # want: index saying indexed value is awaitable
    return load()  # want: return-value saying "await" missing


def whole_unions(text: str | None, count: int | None) -> None:
    text + "x"  # want: operator saying the left operand is "str | None"
    1 < count  # want: operator saying the right operand is "int | None"
    text[0]  # want: index saying the indexed value is "str | None"


def misspelt(amount: int) -> None:
    amout  # want: name-defined saying did you mean "amount"?
    [itme for item in "ab"]  # want: name-defined saying did you mean "item"?
    pritn()  # want: name-defined saying did you mean "print"?
    open("a", encodng="utf-8")  # want: call-overload saying did you mean "encoding"?


def functions_as_types(
    anything: any,  # want: valid-type saying did you mean "typing.Any"?
    action: callable,  # want: valid-type saying Callable
) -> None: ...


"{} {} {}".format(1, 2)  # want: str-format saying placeholder 3
"%s %d" % ("a",)  # want: str-format saying placeholder 2, "%d"
numbers: list[int] = [1, "a", 3, "b"]  # want: list-item saying item 2  # want: list-item saying item 4
ages: dict[str, int] = {**{"a": 1}, "b": 2, "c": ""}  # want: dict-item saying the value in entry 3
both: dict[str, int] = {1: ""}  # want: dict-item saying the key in entry 1


def scale(*factors: int, rate: float = 0, offset: float = 0, **flags: bool) -> None: ...


def unpacked(options: dict[str, bytes], words: list[str]) -> None:
    scale(**options)  # want: arg-type saying from "**options"  # want: arg-type saying "bool"
    scale(*words)  # want: arg-type saying from "*words"
    scale("a", "b")  # want: arg-type saying as argument 1  # want: arg-type saying as argument 2
    scale(fast="a")  # want: arg-type saying as "fast"


@overload
def pick(side: Literal["l", "r"], /, *, fast: bool = ...) -> int: ...
@overload
def pick(side: int) -> str: ...
def pick(side: object, *, fast: bool = False) -> object: ...


pick(1.5)  # want: call-overload saying def (side: Literal['l', 'r'], /, *, fast: bool = ...) -> int


def total[N: float](value: N) -> N:
    return value


def callees[N](on_done: Callable[[int], None], value: N) -> None:
    on_done("")  # want: arg-type saying "on_done" expects "int"
    on_done(1, 2)  # want: call-arg saying "on_done" takes at most 1 positional argument, got 2
    total("")  # want: type-var saying needs a subtype of "float" for its type variable "N", got "str"
    total(value)  # want: type-var saying the caller's "N" may be any subtype of "object"
