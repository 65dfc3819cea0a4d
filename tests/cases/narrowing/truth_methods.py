# flags: --warn-unreachable
from typing import Callable, Literal, NoReturn

class Clause:
    def __bool__(self) -> NoReturn: raise TypeError
    def __delitem__(self, key: str) -> NoReturn: raise TypeError

class Pair:
    def __len__(self) -> Literal[1, 2]: return 2

class Absent:
    __bool__: Callable[[], Literal[False]]

def a_test_that_raises_has_no_outcome(where: Clause | None) -> None:
    if where:
        print(where)  # want: unreachable
    reveal_type(where)  # want: reveals None

def the_result_type_decides(pair: Pair | None, size: int | Absent) -> None:
    if not pair:
        reveal_type(pair)  # want: reveals None
    if size:
        reveal_type(size)  # want: reveals int

def a_deletion_that_raises(where: Clause) -> None:
    del where["a"]
    print(where)  # want: unreachable
