from typing import TYPE_CHECKING, Any

from django.db import models

if TYPE_CHECKING:
    Base = models.Model
else:
    Base = object


class Stamped(Base):
    pass


class Account(Stamped, models.Model):
    pass


class OwnerKey(models.ForeignKey):
    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("related_name", "notes")
        super().__init__("shop.Account", models.CASCADE, **kwargs)


def random_key() -> Any:
    return models.UUIDField(primary_key=True)


def account_key(accessor: str) -> Any:
    return models.ForeignKey(Account, models.CASCADE, related_name=accessor)


class Note(models.Model):
    key = random_key()
    owner = OwnerKey()
    reviewer = account_key("reviewed")


class Reply(models.Model):
    note = models.ForeignKey(Note, models.CASCADE)
    account = models.ForeignKey(Account, models.CASCADE)
    editor = models.ForeignKey(Account, models.CASCADE, default=1, related_name="+")
