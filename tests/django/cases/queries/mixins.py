from typing import Any, Self

from django.db import models
from shop.models import Item


class Logged:
    def annotate(self, *args: Any, **kwargs: Any) -> Self:
        return self


class Items[M: models.Model](Logged, models.QuerySet[M]): ...


def count(items: Items[Item]) -> None:
    reveal_type(items.annotate(n=models.Count("labels")).get().n)  # want: reveals int
