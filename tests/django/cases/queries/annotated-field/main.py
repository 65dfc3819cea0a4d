# A field's annotation outranks its class.
from shop.models import Item

reveal_type(Item.objects.values_list("sizes", flat=True).get())  # want: reveals list[int]
Item(sizes="1,2")  # want: misc
