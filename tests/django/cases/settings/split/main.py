from shop.models import Maker

reveal_type(Maker().item_set.get())  # want: reveals shop.models.Item
Maker().review_set  # want: attr-defined
