"""A small program with three mistakes, for a first look at simmer."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path
from typing import Protocol, TypeVar

T = TypeVar("T")


class Size(Enum):
    SMALL = 1
    LARGE = 2


class Priced(Protocol):
    @property
    def price(self) -> float: ...


@dataclass
class Item:
    name: str
    price: float
    size: Size = Size.SMALL


@dataclass
class Cart:
    items: list[Item] = field(default_factory=list)

    def add(self, item: Item, count: int = 1) -> None:
        self.items.extend([item] * count)


def first(things: Iterable[T], test: Callable[[T], bool]) -> T | None:
    for thing in things:
        if test(thing):
            return thing
    return None


def total(things: Iterable[Priced]) -> float:
    return sum(thing.price for thing in things)


def load(path: Path) -> Iterator[Item]:
    try:
        with path.open() as file:
            prices: dict[str, float] = json.load(file)
    except OSError:
        return
    for name, price in sorted(prices.items()):
        if isinstance(price, float) and price > 0:
            yield Item(name, price)


def receipt(cart: Cart) -> str:
    cart.add(Item("bag", 0.5), count="1")
    large = first(cart.items, lambda item: item.size is Size.LARGE)
    return f"{large.name} and more: {total(cart.itmes):.2f}"
