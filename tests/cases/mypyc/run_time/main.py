# flags: --enable-error-code=mypyc-runtime --disable-error-code=method-assign --disable-error-code=misc
# targets: main.py fast.py
import fast

class Sub(fast.Closed): ...  # want: mypyc-runtime saying "Closed"
class Problem(fast.Failure): ...
class Allowed(fast.Open): ...
class Excused(fast.Closed): ...  # type: ignore[mypyc-runtime]

def patch(closed: fast.Closed, allowed: Allowed, plain: fast.Plain) -> None:
    closed.run = print  # want: mypyc-runtime
    fast.Closed.run = lambda self: None  # want: mypyc-runtime
    closed.count = 1  # want: mypyc-runtime
    fast.Closed.count = 1
    allowed.run = print
    plain.run = print

if __name__ == "__main__": ...
