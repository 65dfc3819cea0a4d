from abc import ABC, abstractmethod
from typing import Protocol


class Job(ABC):
    @abstractmethod
    def run(self) -> None: ...
    @property
    @abstractmethod
    def name(self) -> str: ...


class Partial(Job):
    def run(self) -> None:
        pass


class Complete(Partial):
    name = "complete"


class Sized(Protocol):
    unit: str

    def size(self) -> int: ...


class Forgetful(Sized):
    unit = "m"


class Thorough(Sized):
    def __init__(self) -> None:
        self.unit = "m"

    def size(self) -> int:
        return 0


Partial()  # want: abstract
Complete()
Forgetful()  # want: abstract
Thorough()
