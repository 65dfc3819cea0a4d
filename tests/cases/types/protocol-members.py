from typing import ClassVar, Hashable, Iterable, Protocol


class Named(Protocol):
    name: str


class Labelled(Protocol):
    @property
    def name(self) -> object: ...


class Shared(Protocol):
    name: ClassVar[str]


class Plain:
    name: str


class Frozen:
    @property
    def name(self) -> str:
        return ""


class Global:
    name: ClassVar[str]


class Narrow(str): ...


class Special:
    name: Narrow


class Dynamic:
    def __getattr__(self, name: str) -> str:
        return name

    def __setattr__(self, name: str, value: str) -> None: ...


a: Named = Plain()
b: Named = Frozen()  # want: assignment saying read-only
c: Named = Global()  # want: assignment saying class variable
d: Named = Special()  # want: assignment saying when it is assigned
e: Named = object()  # want: assignment saying lacks "name"
f: Named = Dynamic()
g: Labelled = Frozen()
h: Labelled = Special()
i: Shared = Global()
j: Shared = Plain()  # want: assignment saying instance variable
k: Named = Global
l: Named = Plain  # want: assignment
m: Hashable = None
n: Iterable[int] = None  # want: assignment
o: Hashable = [1]  # want: assignment
