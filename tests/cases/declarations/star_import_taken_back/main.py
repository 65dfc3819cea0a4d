# A module that a package imports whole takes a name from that package, which has it from a later module.
from pkg import Item

reveal_type(Item())  # want: reveals pkg.second.Item
