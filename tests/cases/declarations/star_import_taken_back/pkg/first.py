from typing import TYPE_CHECKING

from . import helpers

if TYPE_CHECKING:
    from pkg import Item, Missing  # want: attr-defined saying does not define


def show(item: "Item") -> None:
    reveal_type(item)  # want: reveals pkg.second.Item
