from typing import Protocol


class Sink(Protocol):
    def close(self) -> None: ...
