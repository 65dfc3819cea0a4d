# flags: --no-implicit-reexport
from typing import Any, TypeAlias, TypeVar

from helpers import *
from helpers import json  # want: attr-defined

try:
    from library import Engine, Number, Other, Rows, dump, parse
except ImportError:
    Engine: TypeAlias = int  # want: no-redef
    Rows = Any  # want: misc  # want: assignment
    dump = TypeVar("dump")  # want: misc  # want: assignment
    from library import dump as parse  # want: assignment
    from library import Engine as Number
    import os as Other


def starred() -> None: ...  # want: no-redef
