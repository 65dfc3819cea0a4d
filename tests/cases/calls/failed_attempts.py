# flags: --strict-equality --enable-error-code=redundant-expr --disable-error-code=arg-type
from typing import Callable, Iterable, TypeVar, overload

T = TypeVar("T")


def returned_lambda() -> Callable[[int], int]:
    return lambda x: x.missing  # want: attr-defined


def returned_choice(flag: bool) -> Callable[[int], int]:
    return (lambda x: x.missing) if flag else abs  # want: attr-defined


def returned_comprehension() -> list[Callable[[int], int]]:
    return [lambda x: x.missing for _ in range(3)]  # want: attr-defined


def a_note_is_no_failure(count: int, counts: list[int]) -> None:
    count == reveal_type(str(count))  # want: reveals str  # want: comparison-overlap
    reveal_type(counts)[0] += 0.5  # want: reveals list[int]  # want: call-overload


@overload
def pick(value: int) -> int: ...
@overload
def pick(value: object) -> object: ...
def pick(value: object) -> object: ...


def an_opt_in_code_is_no_failure(count: int) -> None:
    reveal_type(pick(1 if count is None else 2))  # want: reveals int  # want: redundant-expr


def first(items: Iterable[T], key: Callable[[T], int]) -> T:
    raise NotImplementedError


def a_disabled_code_is_still_a_failure(words: list[str]) -> None:
    word: str | None = None
    word = first(words, lambda item: len(item))
    reveal_type(word)  # want: reveals str
