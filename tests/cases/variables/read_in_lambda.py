from typing import Callable


class Node:
    def __init__(self, children: Callable[[], object]) -> None: ...


tree = Node(lambda: [tree])  # want: has-type
root = Node(lambda: [leaf])  # want: has-type
leaf = Node(lambda: [root, LIMIT, declared])
LIMIT = 3
declared: Node = Node(lambda: declared)
later = lambda: last  # want: has-type
last = Node(list)


class Holder:
    field = Node(lambda: below)  # want: has-type


below = Node(list)


def build() -> None:
    local = Node(lambda: local)
