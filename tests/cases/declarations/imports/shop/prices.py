__all__ = ["RATE"]
RATE = 0.2
UNLISTED = 1
