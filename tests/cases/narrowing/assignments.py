from collections.abc import Callable
from typing import Literal


class Node:
    label: str | None
    next: "Node"


def paths_are_forgotten(node: Node) -> None:
    node.label = "start"
    reveal_type(node.label)  # want: reveals str
    node = node.next
    reveal_type(node.label)  # want: reveals str | None


def nested_functions(kept: str | None, changed: str | None) -> Callable[[], None]:
    assert kept is not None and changed is not None

    def show() -> None:
        reveal_type(kept)  # want: reveals str
        reveal_type(changed)  # want: reveals str | None

    changed = None
    return show


def deletion(count: int) -> int:
    del count
    return count + 1  # want: misc


def literal_defaults(mode: Literal["r", "w"] | None, flag: bool) -> None:
    if mode is None:
        mode = "r" if flag else "w"
    reveal_type(mode)  # want: reveals Literal['r'] | Literal['w']
