from django.db.models import Count
from shop.models import Item, Maker, Manual

reveal_type(Manual.objects.values().get())  # want: reveals TypedDict({'id': int, 'item_id': int, 'pages': int | None})
reveal_type(Item.objects.values("maker", "maker__founded", "added__year", n=Count("labels")).get())  # want: reveals TypedDict({'maker': str, 'maker__founded': datetime.date | None, 'added__year': Any, 'n': int})
reveal_type(Maker.objects.values_list().get())  # want: reveals tuple[str, datetime.date | None]
reveal_type(Maker.objects.values_list("item__stock", "pk").get())  # want: reveals tuple[int, str]
reveal_type(Maker.objects.values_list(flat=True).get())  # want: reveals str
row = Item.objects.values_list("title", "stock", named=True).get()
reveal_type(row.stock)  # want: reveals int
reveal_type(row[0])  # want: reveals str
row.added  # want: attr-defined
Item.objects.values("titel")  # want: misc
Item.objects.values_list("title", "stock", flat=True)  # want: misc
Item.objects.values_list("title", flat=True, named=True)  # want: misc


def by_name(name: str) -> None:
    reveal_type(Item.objects.values_list(name).get())  # want: reveals Any
