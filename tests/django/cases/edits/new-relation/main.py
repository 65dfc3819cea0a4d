# rechecked@2: main.reviews reviews.models
# rechecked@3: reviews.models.Review.stars
import reviews.models as review_models
from shop.models import Item


def reviews(item: Item) -> None:
    item.reviews.count()  # want@1,4: attr-defined


def labels(item: Item) -> None:
    item.labels.count()
    item.manual.save()
    Item.objects.filter(manual__pages=1)
