# flags: --enable-error-code=mutable-override
from typing import ClassVar, final, override


class Base:
    size: float
    label: str
    shared: ClassVar[int]
    weight: int

    def read(self, count: int) -> object: ...
    def write(self, data: str) -> None: ...
    def seek(self, offset: int) -> int:
        return 0

    def tell(self) -> None: ...
    @final
    def close(self) -> None: ...
    @classmethod
    def open(cls) -> None: ...
    def __hidden(self) -> None: ...


class Derived(Base):
    size: int  # want: mutable-override
    label = 1  # want: assignment
    shared: int  # want: misc

    @property
    def weight(self) -> int:  # want: override
        return 0

    def read(self, count: float, extra: int = 0) -> str:
        return ""

    def write(
        self,
        data: bytes,  # want: override
    ) -> None: ...
    def seek(self, offset: int) -> str:  # want: override
        return ""

    def tell(self, needed: int) -> None: ...  # want: override
    def close(self) -> None: ...  # want: misc
    def open(self) -> None: ...  # want: override
    def __hidden(self, other: int) -> None: ...
    @override
    def flush(self) -> None: ...  # want: misc
