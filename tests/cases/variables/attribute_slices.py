# What other code sees of an attribute agrees with what its own method infers.
from typing import Mapping, Optional


class Shop:
    def __init__(self) -> None:
        self.limit: Optional[int] = 1
        self.limits = [self.limit]
        names, prices = [], {}
        names.append("a")
        prices["a"] = 1
        self.stock = (names, prices)
        self.tags: Optional[list[str]] = None

    def retag(self) -> None:
        self.tags: list[str] = []  # want: no-redef
        self.tags.append("new")

    def cached(self) -> int:
        if hasattr(self, "total"):
            return self.total  # want: has-type
        self.report = lambda: self.total
        self.total = 1
        return self.total


def use(shop: Shop) -> None:
    reveal_type(shop.limits)  # want: reveals list[int]
    reveal_type(shop.stock)  # want: reveals tuple[list[str], dict[str, int]]
    reveal_type(shop.total)  # want: reveals int


class Lazy:
    value = None

    def unchecked(self):
        self.value = ""

    def checked(self) -> None:
        self.value = 1


reveal_type(Lazy().value)  # want: reveals int | None


class Message:
    headers: Mapping[str, str]


class Reply(Message):
    def __init__(self, given: Optional[dict[str, str]]) -> None:
        if given is not None:
            self.headers = given
        else:
            self.headers: dict[str, str] = {}
        self.headers["server"] = "shop"


reveal_type(Reply(None).headers)  # want: reveals dict[str, str]


class Field:
    def __get__(self, owner: Shop, kind: object) -> int:
        return 0

    def __set__(self, owner: Shop, value: int) -> None: ...


class Form:
    field = None

    def __init__(self) -> None:
        self.field = Field()
