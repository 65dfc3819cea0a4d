from typing_extensions import Sentinel

MISSING = Sentinel("MISSING")
OTHER = Sentinel("OTHER")


def double(value: int | MISSING = MISSING) -> int:
    if value is MISSING:
        return 0
    reveal_type(value)  # want: reveals int
    return 2 * value


double(MISSING)
double(OTHER)  # want: arg-type
