# These stubs give fields their types by defaults, and managers a second type argument.
from django.db.models import Count, F, Prefetch
from shop.models import Item, Maker, Manual

reveal_type(Maker().code)  # want: reveals str | None
reveal_type(Maker().slug)  # want: reveals str
reveal_type(Maker().id)  # want: reveals int
reveal_type(Item().maker)  # want: reveals shop.models.Maker | None
reveal_type(Item().maker_id)  # want: reveals int | None
reveal_type(Maker.objects)  # want: reveals shop.models.Bare[shop.models.Maker, django.db.models.query.QuerySet[shop.models.Maker, shop.models.Maker]]
reveal_type(Item.objects)  # want: reveals shop.models.ManagerFromRows[shop.models.Item, shop.models.Rows[shop.models.Item, shop.models.Item]]
reveal_type(Item().manual_set)  # want: reveals django.db.models.fields.related_descriptors.RelatedManager[shop.models.Manual, django.db.models.query.QuerySet[shop.models.Manual, shop.models.Manual]]
reveal_type(Maker().item_set.fresh())  # want: reveals shop.models.Rows[shop.models.Item, shop.models.Item]
reveal_type(Manual.objects.values("item", "item__maker__code").get())  # want: reveals TypedDict({'item': int, 'item__maker__code': str | None})
reveal_type(Maker.objects.annotate(n=Count("item")).get().n)  # want: reveals int
reveal_type(Manual.objects.prefetch_related(Prefetch("item", to_attr="it")).get().pk)  # want: reveals int
Item(number=None, maker=None)
Item(number=F("number"))
Item(number=[])  # want: misc
Maker.objects.filter(cdoe="a")  # want: misc
