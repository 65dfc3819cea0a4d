from django.apps import apps

from shop.models import Item, Maker

reveal_type(Item().maker)  # want: reveals shop.models.Maker
reveal_type(Maker().item_set.get())  # want: reveals shop.models.Item
reveal_type(Maker().review_set)  # want: reveals Any
apps.get_model("reviews.Review")
Maker()._private  # want: attr-defined
