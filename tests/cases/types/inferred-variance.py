# The answers are those of mypy 2.3.1.
from functools import cached_property
from typing import Callable, Self


class Animal: ...
class Cat(Animal): ...


class Merging[T]:
    def merge(self, other: Self) -> T: raise NotImplementedError


class Builder[T]:
    def add(self, item: T) -> "Builder[T]": return self


class Handler[T]:
    run: Callable[[T], None]


class Cached[T]:
    @cached_property
    def value(self) -> T: raise NotImplementedError


def use(merging: Merging[Cat], builder: Builder[Animal], handler: Handler[Animal], cached: Cached[Cat]) -> None:
    a: Merging[Animal] = merging  # want: assignment
    b: Builder[Cat] = builder
    c: Handler[Cat] = handler
    d: Cached[Animal] = cached


# Unlike mypy, simmer counts the type of a setter.
class Drain[T]:
    @property
    def last(self) -> object: return None
    @last.setter
    def last(self, value: T) -> None: ...


def drain(wide: Drain[Animal], narrow: Drain[Cat]) -> None:
    a: Drain[Cat] = wide
    b: Drain[Animal] = narrow  # want: assignment
