try:
    import json
except ImportError:
    json = None  # type: ignore[assignment]


def starred() -> None: ...
