# flags: --warn-unused-ignores
from typing import Any, Hashable


class Item: ...


def remember(table: dict[Hashable, int], unknown: type[Any], known: type[Item], keys: dict[str, Hashable]) -> None:
    table.get(unknown)  # type: ignore[call-overload]
    table[known] = 1  # type: ignore[index]
    table[unknown]  # type: ignore[index]
    keys["a"] = known  # type: ignore[assignment]
    first: list[Hashable] = [known]  # type: ignore[list-item]
    second: dict[Hashable, int] = {known: 1}  # type: ignore[dict-item]
    table[Item] = 1  # type: ignore[index]  # want: unused-ignore
