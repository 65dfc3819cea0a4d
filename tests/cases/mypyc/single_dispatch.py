# flags: --mypyc
from functools import singledispatch
from typing import Any

def traced(function: Any) -> Any: return function

@singledispatch
def show(value: object) -> str: return ""

@traced
@traced  # want: mypyc
@show.register(int)
@traced
def show_int(value: int) -> str: return ""

@traced
@show.register
def show_either(value: str | bytes) -> str: return ""

def install() -> None:
    @singledispatch  # want: mypyc
    def local(value: object) -> str: return ""

    @show.register  # want: mypyc
    def show_float(value: float) -> str: return ""
