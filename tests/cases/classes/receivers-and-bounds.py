import abc
from typing import ClassVar, Final, Literal, Protocol, TypedDict


class Node: ...


def order(nodes: list[Node], maybe: list[int | None], unknown: list[object]) -> None:
    nodes.sort()  # want: call-arg
    nodes.sort(key=id)
    maybe.sort()
    unknown.sort()


class Configurable(type): ...


class Logging(metaclass=Configurable): ...


class Both(abc.ABCMeta, type(Logging)): ...  # want: misc


class Provisioner(Logging, metaclass=Both): ...  # want: metaclass


class HasPort(Protocol):
    port: ClassVar[int]


class Connection:
    port: ClassVar[Final[int]] = 80

    @classmethod  # want: misc
    @property
    def scheme(cls) -> str:
        return "http"


connection: HasPort = Connection()
reveal_type(Connection.scheme)  # want: reveals def () -> str


class Options(TypedDict, total=False):
    sizes: list[float]


def sizes(options: Options) -> None:
    reveal_type(options.get("sizes", []))  # want: reveals list[float]
    reveal_type(options.get("sizes", [1]))  # want: reveals list[float] | list[int]


class Suite:
    @classmethod
    def prepare(cls) -> None:
        cls.client = 1  # want: assignment

    def start(self) -> None:
        self.client = "a"
