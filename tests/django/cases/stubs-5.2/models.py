from django.apps import apps
from django.db import models

from shop.models import Item, Maker


class Items(models.QuerySet["Item"]):
    pass


class HtmlField(models.TextField):
    pass


def read(items: Items, field: HtmlField) -> None:
    reveal_type(items)  # want: reveals main.Items
    reveal_type(field)  # want: reveals main.HtmlField
    reveal_type(Item.objects.get().maker_id)  # want: reveals str
    reveal_type(Maker().item_set.get())  # want: reveals shop.models.Item
    reveal_type(apps.get_model("shop.Item"))  # want: reveals type[Any]
    models.Model.objects  # want: attr-defined
