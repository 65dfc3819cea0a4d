from collections.abc import Callable
from typing import Any, Literal, dataclass_transform


def column(*, default: Any = None, alias: str = "", converter: Callable[[Any], Any] = ...) -> Any: ...
def computed(*, init: Literal[False] = False) -> Any: ...
def parse(text: str) -> int:
    return int(text)


@dataclass_transform(kw_only_default=True, field_specifiers=(column, computed))
class Meta(type):
    pass


class Model(metaclass=Meta):
    pass


class Stored[T]:
    def __get__(self, row: object, owner: type) -> T:
        raise NotImplementedError

    def __set__(self, row: object, value: T | None) -> None: ...


class Order(Model):
    id: int = column(alias="key")
    count: int = column(converter=parse, default="1")
    total: float = computed()
    note: Stored[str]


reveal_type(Order)  # want: reveals def (*, key: int, count: str =, note: str | None) -> main.Order
order = Order(key=1, note=None)
reveal_type(order.count)  # want: reveals int
order.count = "2"
order.count = 2  # want: assignment


class Archived(Model, frozen=True):
    id: int


Archived(id=1).id = 2  # want: misc


@dataclass_transform(order_default=True)
def record[T](cls: type[T]) -> type[T]:
    return cls


@record
class Version:
    major: int


Version(1) < Version(2)
Version()  # want: call-arg
