# mypy: mypyc
from typing import ClassVar

from mypy_extensions import mypyc_attr

class Closed:
    count: ClassVar[int] = 0
    def run(self) -> None:
        self.count += 1  # want: mypyc-runtime saying "Closed.count"

class Compiled(Closed): ...
class Failure(Exception): ...

@mypyc_attr(allow_interpreted_subclasses=True)
class Open:
    def run(self) -> None: ...

@mypyc_attr(native_class=False)
class Plain:
    def run(self) -> None: ...

if __name__ == "__main__": ...  # want: mypyc-runtime
