# flags: --disallow-any-expr
from typing import Any, Iterator

class Source:
    def __iter__(self) -> Iterator[Any]: raise NotImplementedError
    def __enter__(self) -> Any: return 1
    def __exit__(self, *details: object) -> None: ...

def bind(source: Source, anything: Any) -> None:
    for item in source:  # want: misc
        pass
    with source as entered:  # want: misc
        pass
    [1 for item in source]  # want: misc
    with source:
        del anything
