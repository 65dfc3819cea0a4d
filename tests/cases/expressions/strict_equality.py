# flags: --strict-equality
class Money:
    def __eq__(self, other: object) -> bool:
        return True


def compare(name: str, count: int, names: list[str], counts: list[int], money: Money, raw: bytes) -> None:
    name == count  # want: comparison-overlap
    name is count  # want: comparison-overlap
    names == counts  # want: comparison-overlap
    count in names  # want: comparison-overlap
    name == None
    money == count
    count in raw
    set(names) == frozenset(names)
