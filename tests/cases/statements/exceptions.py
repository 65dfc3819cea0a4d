# flags: --python-version 3.13
from contextlib import suppress


def interrupted(value: int | str | None) -> None:
    value = None
    try:
        value = 1
        value = "done"
    except (KeyError, OSError) as problem:
        reveal_type(problem)  # want: reveals KeyError | OSError
        reveal_type(value)  # want: reveals int | str | None
        return
    reveal_type(value)  # want: reveals str
    print(problem)  # want: misc


def after_finally(value: int | None) -> None:
    try:
        value = int(input())
    finally:
        reveal_type(value)  # want: reveals int | None
    reveal_type(value)  # want: reveals int


def groups() -> None:
    try:
        pass
    except* ValueError as group:
        reveal_type(group)  # want: reveals ExceptionGroup[ValueError]


def not_exceptions() -> None:
    try:
        raise "failed"  # want: misc
    except int:  # want: misc
        raise KeyError from None


def swallowed() -> int:  # want: return
    with suppress(ValueError):
        return int(input())


def reused_name() -> None:
    with open("a") as file:
        reveal_type(file.read())  # want: reveals str
    with open("b", "rb") as file:
        reveal_type(file.read())  # want: reveals bytes


def returns_handler_name(text: str) -> int:
    try:
        result = int(text)
    except ValueError as result:
        raise
    return result
