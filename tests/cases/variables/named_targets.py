class Cart:
    size: int


def fill(cart: Cart, carts: list[Cart], items: list[int] | None, mixed: list[int] | int) -> None:
    count: int = ""  # want: assignment saying "count" expects "int", got "str"
    cart.size = ""  # want: assignment saying "cart.size" expects "int"
    carts[0].size = ""  # want: assignment saying "size" expects "int"
    for _ in items:  # want: union-attr saying None cannot be iterated
        pass
    for _ in mixed:  # want: union-attr saying "int" cannot be iterated
        pass
