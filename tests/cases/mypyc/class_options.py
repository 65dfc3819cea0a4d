# flags: --mypyc
import enum
from typing import Final, Generic, Protocol, TypeVar

from mypy_extensions import mypyc_attr

T = TypeVar("T")
KEY: Final = "serializable"

@mypyc_attr(serialisable=True)  # want: mypyc saying did you mean "serializable"
class Misspelt: ...
@mypyc_attr(KEY)  # want: mypyc
class Named: ...
@mypyc_attr(native_class=False, unread=1)
class Plain: ...
@mypyc_attr(native_class=1)
class Numbered: ...  # want: mypyc saying True or False
@mypyc_attr(native_class=True)
class Colour(enum.Enum): ...  # want: mypyc saying it is an enum

@mypyc_attr(free_list_len=1)
class Pooled: ...
@mypyc_attr(free_list_len=2)  # want: mypyc
class Large: ...
@mypyc_attr(free_list_len=1)  # want: mypyc saying is a trait
class Shaped(Protocol): ...
@mypyc_attr(free_list_len=1)  # want: mypyc saying "Exception"
class Failure(Exception): ...
@mypyc_attr("allow_interpreted_subclasses")
@mypyc_attr(free_list_len=1)  # want: mypyc
class Open: ...

@mypyc_attr("acyclic")
class Leaf: ...
@mypyc_attr(acyclic=True)
class Twig(Leaf): ...
@mypyc_attr(acyclic=True)
class Branch(Pooled): ...  # want: mypyc saying "Pooled"
@mypyc_attr(acyclic=True)
class Cell(Generic[T]): ...  # want: mypyc
@mypyc_attr(acyclic=True)
class Box[V]: ...  # want: mypyc
