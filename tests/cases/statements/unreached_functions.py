# flags: --warn-unused-ignores
import os
import sys
from typing import cast

try:
    from os import getcwd as current
except ImportError:
    from os import nothing as current  # want: attr-defined  # want: no-redef

if sys.platform != "nowhere":
    raise ImportError

def only_names_are_checked(handle: os.Handle) -> int:  # want: name-defined
    len(1)
    cast("Missing", handle)  # want: name-defined
    if sys.platform == "nowhere":
        missing  # type: ignore
    return missing  # want: name-defined

class Console:
    def close(self) -> None:
        missing  # type: ignore[name-defined]
