from shop.models import Item, Label, Maker


def read(item: Item, maker: Maker, label: Label) -> None:
    reveal_type(item.maker)  # want: reveals shop.models.Maker
    reveal_type(item.maker_id)  # want: reveals str
    reveal_type(maker.pk)  # want: reveals str
    reveal_type(maker.item_set.get())  # want: reveals shop.models.Item
    reveal_type(item.manual)  # want: reveals shop.models.Manual
    reveal_type(item.labels.get())  # want: reveals shop.models.Label
    reveal_type(label.items.get())  # want: reveals shop.models.Item
    reveal_type(Item.labels.through().label)  # want: reveals shop.models.Label
    reveal_type(Item.labels.through.objects.get().item_id)  # want: reveals int
    maker.id  # want: attr-defined
    label.item_set  # want: attr-defined
    item.maker = label  # want: assignment
