# flags: --warn-unused-ignores
import builtins

def add(a: int, b: int = 0) -> int: ...  # type: ignore[empty-body]

add(
    "a",  # type: ignore
    "b",  # want: arg-type
)
add(  # type: ignore  # want: unused-ignore
    "a",  # want: arg-type
)
add(
    str(
        1,  # type: ignore
    ),
)
table: dict[int, int] = {
    1:
    "a",  # type: ignore
    2: "b",  # want: dict-item
}

def total() -> int:
    return (  # type: ignore  # want: unused-ignore
        "a"  # want: return-value
    )

class Base:
    def put(self, a: int, b: int) -> None: ...
    @builtins.staticmethod
    def make(size: int) -> None: ...
    def take(this) -> None: ...

class OnDef(Base):
    def put(  # type: ignore[override]
        self,
        a: str,
        b: str,
    ) -> None: ...

class OnParameter(Base):
    def put(
        self,
        a: str,  # type: ignore[override]
        b: str,  # want: override
    ) -> None:  # type: ignore  # want: unused-ignore
        ...

Base.make(1, 2)  # type: ignore[call-arg, misc]  # want: unused-ignore
Base().take(1)  # type: ignore[call-arg, misc]
