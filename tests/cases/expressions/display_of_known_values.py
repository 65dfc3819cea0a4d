from enum import Enum


class Kind(Enum):
    A = 1
    B = 2


def first_item_is_a_union(kind: Kind, name: str) -> None:
    mixed = {"kind": kind.value, "name": name}
    reveal_type(mixed)  # want: reveals dict[str, str | int]
    alone = [kind.value]
    reveal_type(alone)  # want: reveals list[int]
    nested = {"kind": kind.value, "extra": {}}  # want: var-annotated
