from typing import Self

from django.db import models


class BookQuerySet(models.QuerySet["Book"]):
    def long(self) -> Self:
        return self

    def _hidden(self) -> None:
        pass


class CountingManager(models.Manager):
    def count_twice(self) -> int:
        return self.count() * 2


BothManager = CountingManager.from_queryset(BookQuerySet)


class Shelf(models.Model):
    @classmethod
    def any(cls) -> Self:
        return cls.objects.get()


class Book(models.Model):
    shelf = models.ForeignKey(Shelf, models.CASCADE)
    objects = BookQuerySet.as_manager()
    both = BothManager()
    plain = CountingManager()

    class Meta:
        default_manager_name = "plain"


class Comic(Book):
    pass
