import store


def read() -> None:
    reveal_type(store.Store(None).size)  # want@1: reveals int  # want@2,3: reveals int | None
    reveal_type(store.cache)  # want@1,2: reveals str | None  # want@3: reveals bytes | None
