from typing import Final

from django.db.models import F
from shop.models import Item, Label, Maker

NEWEST: Final = "-addd"

Item.objects.order_by("-added__year", "maker__founded", "details__size", "?", F("anything"))
Item.objects.order_by(NEWEST)  # want: misc saying did you mean "added"
Item.objects.order_by("maker__fouded")  # want: misc saying did you mean "founded"
Item.objects.latest("title__exact")  # want: misc
Item.objects.values(name=F("title")).distinct("name")
Item.objects.distinct("-title")  # want: misc

Item.objects.only("pk", "maker__founded").defer("details")
Item.objects.defer("pk")  # want: misc
Item.objects.only("added__year")  # want: misc

Item.objects.select_related("maker", "manual__item")
Item.objects.select_related("labels")  # want: misc
Item.objects.select_related("manul")  # want: misc saying did you mean "manual"

Maker.objects.prefetch_related("item_set__labels__items")
Maker.objects.prefetch_related("item")  # want: misc
Item.objects.prefetch_related("maker__founded")  # want: misc

Item.objects.update(stock=1, maker_id="a")
Item.objects.update(labels=1)  # want: misc
Item().save(update_fields=["stock", "maker_id"])
Item().save(update_fields=["id"])  # want: misc
Item.objects.bulk_update([], [])  # want: misc
Item.objects.bulk_update([], ("stock", "price"))  # want: misc
Item.objects.bulk_create([], update_fields=["stock"], unique_fields=["pk"])
Label.objects.in_bulk(field_name="text")
Item.objects.in_bulk(field_name="title")  # want: misc

reveal_type(Item._meta.get_field("stock"))  # want: reveals django.db.models.fields.IntegerField[float | int | str | django.db.models.expressions.Combinable, int]
reveal_type(Item._meta.get_field("manual"))  # want: reveals django.db.models.fields.reverse_related.OneToOneRel
Item._meta.get_field("dozens")  # want: misc
