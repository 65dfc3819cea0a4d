# flags: --mypyc
from typing import Protocol, overload, override

class Deleter:  # want: mypyc saying property "size"
    @property
    def size(self) -> int: return 1
    @size.deleter
    def size(self) -> None: ...

class Settable:
    @property
    def size(self) -> int: return 1
    @size.setter
    def size(self, value: int) -> None: ...

class DecoratedSetter(Settable):  # want: mypyc
    @property
    def size(self) -> int: return 1
    @size.setter
    @override
    def size(self, value: int) -> None: ...

class Parser(Protocol):  # want: mypyc saying overloads of "parse"
    @overload
    def parse(self, text: str) -> str: ...
    @overload
    def parse(self, text: bytes) -> bytes: ...
