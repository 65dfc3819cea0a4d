from typing import NamedTuple
class C(NamedTuple):
    y: C
class A(C): ...
class E(NamedTuple):
    y: C
def f(p: A) -> None: ...
def use(p: E) -> None:
    f(p)  # want: arg-type
