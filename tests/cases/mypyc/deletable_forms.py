# flags: --mypyc --warn-unused-ignores
from typing import Final

NAME: Final = "host"

class Text:
    __deletable__ = "host"  # want: mypyc

class Named:
    host: str
    __deletable__ = [
        NAME,  # want: mypyc
    ]

class Fixed:
    __deletable__ = ["port", "host"]
    port: Final = 1  # want: mypyc

    def __init__(self) -> None:
        self.host: Final = ""  # want: mypyc

class Excused:
    __deletable__ = 1  # type: ignore[misc]
