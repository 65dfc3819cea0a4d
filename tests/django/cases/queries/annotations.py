from typing import Annotated, TypedDict

from django.db.models import Count, F, FloatField, Func, Prefetch, QuerySet
from django_stubs_ext import Annotations, WithAnnotations
from shop.models import Item, Label, Maker

counted = Maker.objects.annotate(Count("item"), weight=Func(output_field=FloatField()), other=F("code"))
reveal_type(counted.get())  # want: reveals shop.models.Maker@AnnotatedWith[TypedDict({'item__count': int, 'weight': float, 'other': Any})]
counted.filter(item__count__gt=1).order_by("-weight")
counted.filter(weight="heavy")  # want: misc
counted.filter(wieght=1)  # want: misc saying did you mean "weight"
counted.get().height  # want: attr-defined
counted.annotate(weight=F("code"))  # want: no-redef
Item.objects.annotate(title=F("stock"))  # want: no-redef
reveal_type(Item.objects.values("stock").annotate(title=F("stock")).get())  # want: reveals TypedDict({'stock': int, 'title': Any})
reveal_type(Item.objects.values_list("stock").alias(n=F("stock")).get())  # want: reveals tuple[Any, ...]


class Total(TypedDict):
    total: int


def with_total(makers: QuerySet[Maker]) -> QuerySet[WithAnnotations[Maker, Total]]:
    return makers.annotate(total=Count("item"))


def total_of(maker: Annotated[Maker, Annotations[Total]]) -> int:
    return maker.total


total_of(with_total(Maker.objects.all()).get())
total_of(Maker())  # want: arg-type
total_of(counted.get())  # want: arg-type

reveal_type(Item.objects.prefetch_related(Prefetch("labels", to_attr="tags")).get().tags)  # want: reveals list[shop.models.Label]
stocked = Prefetch("items", Item.objects.annotate(n=Count("labels")), to_attr="stocked")
reveal_type(Label.objects.prefetch_related(stocked).get().stocked[0].n)  # want: reveals int
Label.objects.prefetch_related(Prefetch("items", to_attr="text"))  # want: no-redef
