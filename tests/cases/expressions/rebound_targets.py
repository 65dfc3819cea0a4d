def use(words: list[str], rows: list[list[int]], counts: list[int | None]) -> None:
    reveal_type([word for word in words for word in [word.strip()]])  # want: reveals list[str]
    reveal_type([count for count in counts for count in [1]])  # want: reveals list[int]
    reveal_type([[row for row in row] for row in rows])  # want: reveals list[list[int]]
    [row for row in rows for row in row]  # want: assignment
