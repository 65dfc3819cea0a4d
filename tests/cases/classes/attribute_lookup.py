from typing import Any, Callable, ClassVar


class Cart:
    limit = 10
    hook: Callable[[int], str]

    def __init__(self) -> None:
        self.items: list[str] = []

    def total(self, tax: float) -> int:
        return 0

    alias = total

    @classmethod
    def empty(cls) -> "Cart":
        return cls()

    @staticmethod
    def round(value: float) -> int:
        return 0


cart = Cart()
reveal_type(cart.items)  # want: reveals list[str]
reveal_type(cart.total)  # want: reveals def (tax: float) -> int
reveal_type(Cart.total)  # want: reveals def (self: main.Cart, tax: float) -> int
reveal_type(cart.alias)  # want: reveals def (tax: float) -> int
reveal_type(cart.hook)  # want: reveals def (int) -> str
reveal_type(Cart.empty)  # want: reveals def () -> main.Cart
reveal_type(cart.round)  # want: reveals def (value: float) -> int
reveal_type(Cart.__name__)  # want: reveals str
cart.itmes  # want: attr-defined
cart.__init__  # want: misc
cart.total = cart.alias  # want: method-assign


def maybe(found: Cart | None) -> None:
    found.limit  # want: union-attr


class Dynamic:
    count: ClassVar[int]

    def __getattr__(self, name: str) -> bytes:
        return b""

    def __setattr__(self, name: str, value: int) -> None:
        pass


reveal_type(Dynamic().anything)  # want: reveals bytes
Dynamic().anything = 1
Dynamic().anything = ""  # want: assignment
Dynamic().count = 1  # want: misc
Dynamic.count = 1
Dynamic.anything  # want: attr-defined

Unknown: Any


class Open(Unknown):
    pass


reveal_type(Open().anything)  # want: reveals Any
Cart.items  # want: misc
