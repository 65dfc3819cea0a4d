# flags: --mypyc
import abc
import collections
import dataclasses
import enum
import io
import threading
from typing import Any, NamedTuple, Protocol, final

from mypy_extensions import mypyc_attr, trait

def register(cls: Any) -> Any: return cls

class Native: ...
@trait
class Trait: ...
class Shaped(Protocol): ...
class Pair(NamedTuple):
    x: int

class Stack(list[int]): ...  # want: mypyc saying "list"
class Deeper(Stack): ...  # want: mypyc
class Closed(io.UnsupportedOperation): ...  # want: mypyc saying "OSError"
class Triple(Pair): ...  # want: mypyc saying "tuple"
class Invalid(ValueError): ...
class Ordered(collections.OrderedDict[str, int]): ...
class Level(int, enum.Enum): ...
@mypyc_attr(native_class=False)
class Meta(type): ...

@register
class Decorated(Native): ...  # want: mypyc saying unknown decorator
class WithMeta(Native, metaclass=Meta): ...  # want: mypyc saying the metaclass "Meta"
class Colour(Trait, enum.Enum): ...  # want: mypyc saying it is an enum
@final
@dataclasses.dataclass(frozen=True)
class Row(Native, abc.ABC): ...

class Late(Trait, Native): ...  # want: mypyc saying "Native" before the trait "Trait"
class LateProtocol(Shaped, Native): ...  # want: mypyc
class Worker(Trait, threading.Thread): ...
class Early(Native, Trait): ...
