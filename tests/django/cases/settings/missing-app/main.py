from django.apps import apps

from shop.models import Item

apps.get_model("absent.Page")
apps.get_model("shop.Page")  # want: misc
Item().titel  # want: attr-defined
