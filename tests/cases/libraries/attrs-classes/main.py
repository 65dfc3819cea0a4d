import attr


def parse(text: str) -> int:
    return int(text)


@attr.s
class Classic:
    _name = attr.ib(type=str)
    size: int = attr.ib(converter=parse)
    extra: bytes = attr.ib()
    ignored: int = 0

    @extra.default
    def _extra(self) -> bytes:
        return b""


@attr.define(frozen=True)
class Modern[T]:
    value: T
    label: str = attr.field(kw_only=True, alias="title")


reveal_type(Classic)  # want: reveals def (name: str, size: str, extra: bytes =) -> main.Classic
reveal_type(Classic("a", "1")._name)  # want: reveals str
modern = Modern(1, title="one")
modern.value = 2  # want: misc
attr.evolve(modern, value="two")  # want: arg-type
attr.evolve(1)  # want: misc
reveal_type(attr.fields(Classic).size)  # want: reveals attr.Attribute[int]


@attr.s(auto_attribs=True)
class Faulty:
    first: int = 0
    second: int  # want: misc
    third = attr.ib()  # want: var-annotated


@attr.s(slots=True)
class Gate:
    opened = attr.ib(default=False)

    def open(self) -> None:
        self.opened = True
        self.locked = False  # want: misc saying "__slots__"


@attr.s(auto_attribs=True)
class Repeated:
    left: int
    right: str
    left: int = attr.ib()  # want: no-redef


Repeated(1, "one")
