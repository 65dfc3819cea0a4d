# flags: --mypyc
# mypy: ignore-errors
def total() -> None:
    text: str = 1
    result: float = 1  # want: mypyc
