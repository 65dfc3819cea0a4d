# flags: --disallow-any-generics
from django.db import models

from shop.models import Item


class Items(models.QuerySet[Item]):
    def newest(self) -> None:
        reveal_type(self.get())  # want: reveals shop.models.Item


class Bare(models.Manager):  # want: type-arg
    pass
