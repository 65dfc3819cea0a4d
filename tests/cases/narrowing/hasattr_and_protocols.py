from typing import Iterable, Protocol

class Readable(Protocol):
    def read(self) -> bytes: ...

def send(stream: Readable) -> None: ...

def respond(anything: object, chunks: Iterable[bytes]) -> None:
    if hasattr(anything, "read"):
        send(anything)
    if hasattr(chunks, "read"):
        chunks.read()
        send(chunks)  # want: arg-type

def object_covers_none(value: object | None) -> None:
    if hasattr(value, "read"):
        value.read()
