from typing import Self

from django.db import models


class Code(models.CharField): ...


class Slug[Given, Read](models.CharField[Given, Read]): ...


class Rows(models.QuerySet):
    def fresh(self) -> Self:
        return self


class Bare(models.Manager): ...


class Maker(models.Model):
    code = Code(null=True)
    slug = Slug()
    objects = Bare()


class Item(models.Model):
    number = models.IntegerField(primary_key=True, default=1)
    maker = models.ForeignKey("shop.Maker", on_delete=models.CASCADE, null=True)
    objects = Rows.as_manager()


class Manual(models.Model):
    item = models.ForeignKey(Item, on_delete=models.CASCADE)
