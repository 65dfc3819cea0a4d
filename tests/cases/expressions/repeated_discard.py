def names(rows: list[tuple[int, str, bytes]], nested: list[tuple[int, tuple[str, list[str]]]]) -> None:
    reveal_type([name for _, name, _ in rows])  # want: reveals list[str]
    reveal_type(sum(len(items) for _, (_, items) in nested))  # want: reveals int
    [1 for _ in rows for _ in "ab"]
    [1 for row in rows for row in "ab"]  # want: assignment
