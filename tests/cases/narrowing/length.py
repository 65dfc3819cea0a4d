# flags: --python-version 3.13
def fixed(point: tuple[int, int] | tuple[int, int, int]) -> None:
    if len(point) == 2:
        reveal_type(point)  # want: reveals tuple[int, int]
    if 2 < len(point):
        reveal_type(point)  # want: reveals tuple[int, int, int]


def open_ended(parts: tuple[str, ...], row: tuple[int, *tuple[str, ...]]) -> None:
    if len(parts) == 2:
        reveal_type(parts)  # want: reveals tuple[str, str]
    if len(row) > 1:
        reveal_type(row)  # want: reveals tuple[int, str, *tuple[str, ...]]
    reveal_type(row)  # want: reveals tuple[int, *tuple[str, ...]]


def proven_length[*Ts](values: tuple[*Ts]) -> None:
    if len(values) > 1:
        reveal_type(values[1])  # want: reveals object
    values[1]  # want: misc
