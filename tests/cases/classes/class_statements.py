from abc import abstractmethod
from typing import Protocol, final, runtime_checkable


@final
class Closed:
    pass


class Opened(Closed):  # want: misc
    pass


class Plugin:
    def __init_subclass__(cls, name: str) -> None:
        pass


class Named(Plugin, name="a"):
    pass


class Nameless(Plugin):  # want: call-arg
    pass


class First(type):
    pass


class Second(type):
    pass


class UsesFirst(metaclass=First):
    pass


class UsesBoth(UsesFirst, metaclass=Second):  # want: metaclass
    pass


class Mixed(UsesFirst, Protocol):  # want: misc
    pass


@runtime_checkable
class Nominal:  # want: misc
    pass


@final
class Unfinished:  # want: misc
    @abstractmethod
    def run(self) -> None: ...


class Reads:
    def get(self) -> int:
        return 0


class ReadsText:
    def get(self) -> str:
        return ""


class Both(Reads, ReadsText):  # want: misc
    pass


class Settled(Reads, Named, name="b"):
    pass
