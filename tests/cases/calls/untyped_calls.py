# flags: --disallow-untyped-calls
def legacy(value):
    return value


class Old:
    def __init__(self, value):
        self.value = value


def typed() -> None:
    legacy(1)  # want: no-untyped-call
    Old(1)  # want: no-untyped-call
    renamed = legacy
    renamed(1)  # want: no-untyped-call
    (lambda value: value)(1)
