# flags: --warn-unused-ignores
# Django runs all of these, and the plugin rejects them. So none is an error, and an ignore comment on one is used.
from typing import Any

from django.db.models import Count, F, Prefetch
from shop.models import Item, Maker


def queries(extra: dict[str, Any]) -> None:
    Item(dozens=2)
    Item(dozens=2)  # type: ignore[misc]
    Item.objects.get_or_create(defaults={"stock": lambda: 1})
    Item.objects.annotate(**extra).filter(anything=1).order_by("anything")
    Item.objects.values(name=F("title")).filter(name="a")
    Item.objects.annotate(Count("labels")).order_by("labels__count")
    Item.objects.annotate(n=Count("labels")).filter(n__range=(1, 2))
    Item.objects.order_by("title__lower")
    Item.objects.distinct("title").in_bulk(field_name="title")
    Maker.objects.prefetch_related(Prefetch("item_set", to_attr="made"), "made__labels")
    Item.objects.filter(stock=1)  # type: ignore[misc]  # want: unused-ignore
