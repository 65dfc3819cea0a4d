# flags: --enable-error-code=mypyc-runtime
from typing import Final

class Stack(list[int]):
    __deletable__ = 1

class Fixed:
    __deletable__ = ["port", 1]
    port: Final = 1

if __name__ == "__main__":
    reveal_type(Stack())  # want: reveals main.Stack
