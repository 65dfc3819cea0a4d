import shop
import absent  # want: import-not-found
from shop import nothing  # want: attr-defined
from shop.prices import *
from shop.stubbed import Path  # want: attr-defined

reveal_type(shop.prices.RATE)  # want: reveals float
reveal_type(RATE)  # want: reveals float
print(UNLISTED)  # want: name-defined
reveal_type(absent.anything)  # want: reveals Any
