# Generated.
# type: ignore
class Message: ...


def make() -> Message:
    return 1
