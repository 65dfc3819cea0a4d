from typing import overload


@overload
def parse(value: int) -> int: ...
@overload
def parse(value: str) -> str: ...
def parse(value: int | str) -> int | str:
    return value


@overload  # want: misc
def lone(value: int) -> int: ...


@overload  # want: no-overload-impl
def unimplemented(value: int) -> int: ...
@overload
def unimplemented(value: str) -> str: ...


@overload
def hidden(value: object) -> int: ...
@overload
def hidden(value: int) -> int: ...  # want: overload-cannot-match
def hidden(value: object) -> int:
    return 1


@overload
def unsafe(value: int) -> int: ...  # want: overload-overlap
@overload
def unsafe(value: object) -> str: ...
def unsafe(value: object) -> int | str:
    return 1


@overload
def narrow(value: int) -> int: ...
@overload
def narrow(value: str) -> int: ...
def narrow(value: int) -> int:  # want: misc saying overload 2
    return 1


class Factory:
    @overload  # want: misc saying classmethod
    @classmethod
    def make(cls, value: int) -> int: ...
    @overload
    def make(self, value: str) -> str: ...
    def make(self, value):
        return value


@overload
def partly(value: int) -> int: ...
@overload
def partly(value: str) -> str: ...


if int():  # want: misc

    @overload
    def partly(value: bytes) -> bytes: ...


def partly(other): ...


partly(b"")  # want: call-overload
