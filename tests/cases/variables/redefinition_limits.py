# flags: --allow-redefinition --ignore-missing-imports
from typing import AnyStr

try:
    import speedups
    from speedups import limit, parse
except ImportError:
    speedups = None
    limit = 1

def use() -> None:
    reveal_type(speedups)  # want: reveals Any | None
    reveal_type(limit)  # want: reveals Any | int
    reveal_type(parse)  # want: reveals Any
    if speedups is not None:
        speedups.run()

def restricted(text: AnyStr, count: int) -> None:
    count = ""  # want: assignment
    local = 1
    local = ""
