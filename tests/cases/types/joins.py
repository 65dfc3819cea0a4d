from typing import Callable, Sequence, TypedDict


class Animal: ...
class Cat(Animal): ...
class Dog(Animal): ...


class Sized(TypedDict):
    size: int
    name: str


class Weighed(TypedDict):
    size: int
    weight: float


def feed(animal: Animal) -> Cat: return Cat()
def stroke(cat: Cat) -> Dog: return Dog()


def join(cats: Sequence[Cat], dogs: tuple[Dog, ...], sized: Sized, weighed: Weighed, kind: type[Cat]) -> None:
    reveal_type([Cat(), Dog()])  # want: reveals list[main.Animal]
    reveal_type([Cat(), None])  # want: reveals list[main.Cat | None]
    reveal_type([cats, dogs])  # want: reveals list[typing.Sequence[main.Animal]]
    reveal_type([(1, Cat()), (2.0, Dog())])  # want: reveals list[tuple[float, main.Animal]]
    reveal_type([(1,), (1, 2)])  # want: reveals list[tuple[int, ...]]
    reveal_type([feed, stroke])  # want: reveals list[def (main.Cat) -> main.Animal]
    reveal_type([sized, weighed])  # want: reveals list[TypedDict({'size': int})]
    reveal_type([Cat, Dog][0]())  # want: reveals main.Animal
    reveal_type([1, "a"])  # want: reveals list[object]
