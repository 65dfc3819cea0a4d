# flags: --warn-unreachable
cache = None


def above() -> None:
    reveal_type(cache)  # want: reveals None


def put_off() -> None:
    print(LATER)
    reveal_type(cache)  # want: reveals int | None


def writer() -> int:
    global cache
    if cache is not None:
        return cache  # want: unreachable
    cache = 1
    return cache


def below() -> None:
    reveal_type(cache)  # want: reveals int | None


class Handler:
    def __init__(self, app: "App") -> None:
        self.open = None
        print(app.routes)

    def start(self) -> None:
        reveal_type(self.open)  # want: reveals Any | None
        self.open = 1


class Settled:
    def __init__(self, app: "App") -> None:
        self.open = None
        print(app.name)

    def start(self) -> None:
        self.open = 1  # want: assignment


class App:
    def __init__(self) -> None:
        self.routes = ["/"]
        self.name: str = "app"


LATER = [1]


class Blank:
    paths = []  # want: var-annotated
    early = None
    late = None

    def __init__(self, count: int) -> None:
        self.early = count
        print(self.paths)
        self.late = count  # want: assignment


class Filled:
    paths = []
    paths.append("/")
    late = None

    def __init__(self, count: int) -> None:
        print(self.paths)
        self.late = count
