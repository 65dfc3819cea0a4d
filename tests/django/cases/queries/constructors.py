from shop.models import Item, Maker, Manual

Item(title="a", stock=1, maker=None, pk=None)
Item(maker_id="acme")
Item(stok=1)  # want: misc saying did you mean "stock"
Item(stock=[])  # want: misc
Item(maker=Manual())  # want: misc
Item.objects.create(maker=None)  # want: misc
Maker("acme", None)
Maker("acme", [])  # want: misc
Maker("acme", None, 3)  # want: call-arg
Maker().item_set.create(titel="a")  # want: misc
Item.objects.get_or_create(title="a", defaults={"stock": 1, "price": 2})  # want: misc
Item.objects.update_or_create(title="a", create_defaults={"stock": None})  # want: misc
