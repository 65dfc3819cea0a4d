def use(row: tuple[int, float, *tuple[str, ...], bytes, None]) -> None:
    reveal_type(row[:0:-1])  # want: reveals tuple[None, bytes, *tuple[str, ...], float]
    reveal_type(row[-2::-1])  # want: reveals tuple[bytes, *tuple[str, ...], float, int]
    reveal_type(row[1:0:-1])  # want: reveals tuple[float]
    reveal_type(row[:2:2])  # want: reveals tuple[int]
    reveal_type(row[-2::2])  # want: reveals tuple[bytes]
    row[::2]  # want: misc
    row[-3::-1]  # want: misc
    row[2::-1]  # want: misc
