def formats(text: str, data: bytes) -> None:
    (
        "%d %s"
        % (text, data)  # want: str-format  # want: str-bytes-safe
    )
    (
        "%(count)d"
        % {"size": 1}  # want: str-format
    )


def keywords(text: str) -> dict[str, int]:
    return dict(
        count=(
            text  # want: dict-item
        ),
    )


def branches(flag: bool, named: dict[str, int], numbered: dict[int, int]) -> None:
    merged = {**named, **numbered} if flag else named  # want: misc  # want: dict-item
