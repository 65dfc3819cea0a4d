class Gauge:
    @property
    def level(self) -> int:
        return 0

    @classmethod
    def make(cls, level: int) -> "Gauge":
        return cls()

    @staticmethod
    def clamp(level: int) -> int:
        return level

    height = level
    create = make
    limit = clamp


reveal_type(Gauge().height)  # want: reveals int
reveal_type(Gauge.create)  # want: reveals def (level: int) -> main.Gauge
reveal_type(Gauge().limit)  # want: reveals def (level: int) -> int
Gauge().height = 1  # want: misc
