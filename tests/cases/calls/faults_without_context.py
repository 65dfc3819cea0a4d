# flags: --disallow-any-expr --warn-unused-ignores
from typing import LiteralString


def use(counts: list[int], query: LiteralString) -> None:
    sorted(counts, key=lambda count: -count)
    sorted(counts, key=lambda count: -count)  # type: ignore[misc]
    query.replace(1, "")  # want: arg-type
