from collections import defaultdict

never_filled = []  # want: var-annotated
cache = None


def fill_cache() -> None:
    global cache
    cache = "warm"


reveal_type(cache)  # want: reveals str | None


def containers(words: list[str]) -> None:
    lengths = []
    seen = set()
    by_word = {}
    groups = defaultdict(list)
    merged = []
    for word in words:
        if word not in seen:
            seen.add(word)
        lengths.append(len(word))
        by_word[word] = 1.5
        groups[len(word)].append(word)
    merged += words
    reveal_type(lengths)  # want: reveals list[int]
    reveal_type(seen)  # want: reveals set[str]
    reveal_type(by_word)  # want: reveals dict[str, float]
    reveal_type(groups)  # want: reveals collections.defaultdict[int, list[str]]
    reveal_type(merged)  # want: reveals list[str]


def read_while_empty() -> None:
    items = []  # want: var-annotated
    print(items)
    items.append(1)


def none_in_loop(numbers: list[int]) -> None:
    best = None
    for number in numbers:
        if best is None or number > best:
            best = number
    reveal_type(best)  # want: reveals int | None


class Connection:
    socket = None

    def __init__(self) -> None:
        self.log = []
        self.log.append("opened")
        self.peer = None

    def connect(self) -> None:
        self.socket = 3
        self.peer = "host"  # want: assignment


reveal_type(Connection().socket)  # want: reveals int | None
reveal_type(Connection().log)  # want: reveals list[str]


class Node:
    parent = None
    table = None

    def child(self) -> "Node":
        made = Node()
        made.parent = self
        self.table = {}  # want: var-annotated
        return made


reveal_type(Node.parent)  # want: reveals main.Node | None
