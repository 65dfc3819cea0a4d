from typing import TypedDict, Unpack


class Options(TypedDict, total=False):
    name: str
    size: int


def plain() -> None: ...


def create(*, name: str = "", **options: Unpack[Options]) -> None:  # want: misc
    reveal_type(options)  # want: reveals dict[str, Any]
    plain(**options)
