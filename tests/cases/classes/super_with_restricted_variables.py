from typing import Callable, Generic, Self, TypeVar

T = TypeVar("T", int, str)


class Device:
    def __init__(self, changed: Callable[[Self], None]) -> None: ...
    @classmethod
    def among(cls, others: list[Self]) -> None: ...


class Sensor(Device, Generic[T]):
    def __init__(self, changed: Callable[[Self], None]) -> None:
        super().__init__(changed)
        super().__init__(1)  # want: arg-type

    @classmethod
    def among(cls, others: list[Self]) -> None:
        super().among(others)
