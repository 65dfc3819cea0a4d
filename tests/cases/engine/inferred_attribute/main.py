# rechecked@2: lib.Cart.__init__ main.reads_size
from lib import Cart


def reads_size(cart: Cart) -> int:
    return cart.size  # want@2: return-value


def reads_name(cart: Cart) -> str:
    return cart.name
