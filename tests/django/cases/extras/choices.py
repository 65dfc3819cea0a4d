from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy


class Size(models.TextChoices):
    SMALL = "s", "Small"
    LARGE = "l"


class Rank(models.IntegerChoices):
    LOW = 1, gettext_lazy("Low")
    HIGH = 2, gettext_lazy("High")

    @classmethod
    def pairs(cls) -> None:
        reveal_type(cls.choices)  # want: reveals list[tuple[int, django.utils.functional._StrPromise]]


class Mixed(models.IntegerChoices):
    ONE = 1, gettext_lazy("One")
    __empty__ = "Unknown"


class Holiday(date, models.Choices):
    NEW_YEAR = 2030, 1, 1, "New Year"


class Loud(models.TextChoices):
    A = "a", gettext_lazy("A")

    @property
    def label(self) -> str:
        return "!"


reveal_type(Size.choices)  # want: reveals list[tuple[str, str]]
reveal_type(Size.SMALL.label)  # want: reveals str
reveal_type(Rank.labels)  # want: reveals list[django.utils.functional._StrPromise]
reveal_type(Rank(1).label)  # want: reveals django.utils.functional._StrPromise
reveal_type(Mixed.choices)  # want: reveals list[tuple[int | None, str | django.utils.functional._StrPromise]]
reveal_type(Mixed.ONE.value)  # want: reveals int
reveal_type(Holiday.values)  # want: reveals list[datetime.date]
reveal_type(Holiday.NEW_YEAR.value)  # want: reveals datetime.date
reveal_type(Loud.A.label)  # want: reveals str
reveal_type(Mixed.__empty__)  # want: reveals str


def either(choice: Size | Loud | Rank, small: Size | None) -> None:
    reveal_type(choice.value)  # want: reveals str | int
    reveal_type(small and small.label)  # want: reveals None | str
