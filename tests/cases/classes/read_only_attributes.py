# flags: --enable-incomplete-feature=ReadOnlyAttributes
from typing import ReadOnly, Self


class Account:
    number: ReadOnly[int]
    owner: str

    def __new__(cls, number: int) -> Self:
        account = super().__new__(cls)
        account.number = number
        return account

    def __init__(self, number: int) -> None:
        self.number = number

    def renumber(self) -> None:
        self.number = 0  # want: misc


class Savings(Account):
    owner: ReadOnly[str]  # want: override

    def __init__(self) -> None:
        self.number = 1  # want: misc


class Flagged(Account):
    @property
    def number(self) -> bool:
        return True


Account(1).number = 2  # want: misc
del Account(1).number  # want: misc
