# flags: --python-version=3.13
import typing as t
from typing import Generic, TypeVar, TypeVarTuple

T = TypeVar("T")
Ts = TypeVarTuple("Ts")
Text = TypeVar("Text", default=str)
Same = TypeVar("Same", default=Text)


class Pair(Generic[Text, Same]): ...


class Hen[L = Egg]: ...


class Egg[H = Hen]: ...


class Row(Generic[*Ts, Text]):  # want: type-var
    last: Text


class Early[A = B, B = int]: ...  # want: name-defined


def shout(text: t.AnyStr) -> t.AnyStr:
    return text


def swap[A, B](first: B, second: A) -> None: ...


def use(hen: Hen, egg: Egg, row: Row[int]) -> None:
    reveal_type(hen)  # want: reveals main.Hen[main.Egg[Any]]
    reveal_type(egg)  # want: reveals main.Egg[main.Hen[Any]]
    reveal_type(row)  # want: reveals main.Row[int]


reveal_type(Pair())  # want: reveals main.Pair[str, str]
reveal_type(shout)  # want: reveals def [t.AnyStr in (str, bytes)] (text: t.AnyStr) -> t.AnyStr
reveal_type(swap)  # want: reveals def [B, A] (first: B, second: A)
Copy = T  # want: misc


class Outer(Generic[T]):
    class Again(Generic[T]): ...  # want: misc

    class Items(list[T]): ...  # want: valid-type

    def build(self, item: T) -> None:
        class Holder:
            held: T

        print(T)  # want: misc
