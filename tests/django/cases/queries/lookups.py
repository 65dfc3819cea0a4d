from typing import Any

from django.db import models
from shop.models import Item, Label, Maker, Remark


def valid(maker: Maker, options: dict[str, Any]) -> None:
    Item.objects.filter(title__icontains="a", stock="3", maker=maker, maker__founded=None, **options)
    Item.objects.exclude(labels__text="a", manual__pages__gt=1, added__year=2030, details__size__isnull=True)
    Maker.objects.filter(item__stock=models.F("item__manual__pages"), item__in=Item.objects.all())
    Label.objects.get(items__pk__in=[1, 2], text__soundex="a")


def wrong_names(items: models.QuerySet[Item], either: models.QuerySet[Item] | models.QuerySet[Maker]) -> None:
    items.filter(titel="a")  # want: misc saying did you mean "title"
    Maker.objects.filter(item_set=1)  # want: misc
    Remark.objects.filter(about=1)  # want: misc
    either.filter(stock=1)  # want: misc saying "Maker"


async def wrong_values(label: Label, names: list[bytes]) -> None:
    Item.objects.filter(stock=None)  # want: misc
    Item.objects.filter(maker=label)  # want: misc
    Item.objects.filter(title__startswith=1)  # want: misc
    Item.objects.filter(stock__in=names)  # want: misc
    await Item.objects.aget(added__isnull="yes")  # want: misc
    label.items.get_or_create(stock=[])  # want: misc


def unknown_model[M: models.Model](rows: models.QuerySet[M], anything: models.QuerySet[Any]) -> None:
    rows.filter(name=1)
    anything.filter(name=1)
