from django.db.models import Count
from shop.models import Item, Maker

Item.objects.filter(titel="a")  # want: misc
Item.objects.filter(stock=None)  # want: misc
Item(stock=[])  # want: misc
reveal_type(Item.objects.values_list("title", "maker__founded").get())  # want: reveals tuple[str, datetime.date | None]

# The plugin of these stubs types no annotation, and checks no ordering.
reveal_type(Maker.objects.annotate(n=Count("item")).get().n)  # want: reveals Any
reveal_type(Maker.objects.values("code").annotate(n=Count("item")).get())  # want: reveals dict[str, Any]
Item.objects.order_by("added_elsewhere")
