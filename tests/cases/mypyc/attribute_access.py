# flags: --mypyc
import logging
from typing import Any, ClassVar, Final

class Limits:
    __deletable__ = ["spare"]
    size = 10
    spare = 0
    total: ClassVar[int] = 0
    MOST: Final = 3

    @classmethod
    def get(cls) -> int:
        cls.size = 1
        return cls.size  # want: mypyc

    def clear(self):
        del self.size  # want: mypyc

Alias = Limits

def use(kind: type[Limits], limits: Limits | None, unknown: Any) -> None:
    print(Limits.total, Limits.MOST, Limits.get, Alias.size, Limits.__name__)
    print(Limits.size)  # want: mypyc
    print(kind.__doc__)  # want: mypyc
    Limits.total += 1
    Limits.size += 1  # want: mypyc saying "ClassVar"
    logging.Formatter.default_time_format = "%H"  # want: mypyc
    del unknown.size
    if limits is not None:
        del limits.spare
        del limits.size  # want: mypyc saying "__deletable__"
