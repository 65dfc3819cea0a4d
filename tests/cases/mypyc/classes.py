# flags: --mypyc
import sys
from typing import TYPE_CHECKING, Any, Generic, TypedDict, TypeVar

from mypy_extensions import mypyc_attr, trait

T = TypeVar("T")

if TYPE_CHECKING:
    class OnlyForTypes:  # want: mypyc
        a = b = 1
        def unread(self) -> None:
            scale: float = 1
else:
    class NeverSeen: ...

def make() -> None:
    class Local: ...  # want: mypyc
    return
    class Dead: ...

class Body:
    """Text."""
    a = b = 1  # want: mypyc
    c, d = 1, 2  # want: mypyc
    if sys.version_info >= (3, 8):  # want: mypyc
        def unread(self) -> None:
            scale: float = 1
    class Inner: ...  # want: mypyc
    def __mypyc_generator_helper__(self) -> None: ...  # want: mypyc

class Options(TypedDict):
    if sys.version_info >= (3, 8):
        name: str

@mypyc_attr(native_class=False)
class Plain:
    @property  # want: mypyc
    def size(self) -> int: return 1
    @size.setter
    def size(self, value: int) -> None: ...
    def __getattr__(self, name: str) -> int: return 1
    def __new__(cls) -> "Plain":
        return super().__new__(cls)  # want: mypyc saying is not native

class Left: ...
class Right: ...
@trait
class Mixin: ...
class Mixed(Left, Mixin): ...
class Both(Left, Right): ...  # want: mypyc saying make "Right" a "@trait"
class Below(Both): ...  # want: mypyc

@mypyc_attr(allow_interpreted_subclasses=True)
class Open(Left):  # want: mypyc saying "Left"
    def __setattr__(self, name: str, value: object) -> None: ...  # want: mypyc

class Cell(Generic[T]):
    def __getattr__(self, name: str) -> int: return 1  # want: mypyc saying "Generic"
    def __delattr__(self, name: str) -> None: ...  # want: mypyc
    def __new__(cls) -> Any:
        return object.__new__(cls)  # want: mypyc

class Single:
    def __new__(cls, *args: Any) -> Any:
        cls = Single  # want: mypyc
        return super().__new__(cls, *args)  # want: mypyc saying got 2

    @classmethod
    def make(cls) -> None:
        [cls for cls in "ab"]
        for cls in [Single]: ...  # want: mypyc

class Forwards(Single):
    def __new__(cls, *args: Any) -> Any:
        return super().__new__(cls, *args)
