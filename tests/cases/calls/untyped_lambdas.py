# flags: --disallow-untyped-calls --untyped-calls-exclude=main.Legacy
from typing import overload


def lambdas(flag: bool) -> None:
    stored = lambda text: text
    stored("")  # want: no-untyped-call
    chosen = (lambda text: text) if flag else lambda text: text.lower()
    chosen("")  # want: no-untyped-call
    table = {"same": lambda text: text}
    table["same"]("")
    (lambda text: text)("")


class Legacy:
    def load(self): ...


class Modern(Legacy):
    def use(self, legacy: Legacy) -> None:
        legacy.load()
        self.load()  # want: no-untyped-call
        super().load()  # want: no-untyped-call


@overload
def parse(value: int) -> int: ...
@overload
def parse(value: str) -> str: ...
def parse(value: object) -> object: ...


def fails_every_overload(modern: Modern) -> None:
    reveal_type(parse(modern.load()))  # want: reveals int  # want: no-untyped-call
