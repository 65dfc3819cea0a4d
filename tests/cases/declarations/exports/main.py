# flags: --no-implicit-reexport --ignore-missing-imports
from missing import limit
from shop import Cart  # want: attr-defined
from shop import tables

limit = 1
reveal_type(limit)  # want: reveals int
