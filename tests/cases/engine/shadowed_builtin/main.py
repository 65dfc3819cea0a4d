from lib import *


def measure() -> int:
    return len("a")  # want@2: operator
