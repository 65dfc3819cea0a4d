from django.contrib.contenttypes.fields import GenericForeignKey
from django.contrib.contenttypes.models import ContentType
from django.db import models


class Maker(models.Model):
    code = models.CharField(primary_key=True, max_length=8)
    founded = models.DateField(null=True)


class Label(models.Model):
    text = models.CharField(max_length=20, unique=True)


class Item(models.Model):
    title = models.CharField(max_length=80)
    stock = models.IntegerField()
    added = models.DateTimeField()
    details = models.JSONField()
    maker = models.ForeignKey(Maker, on_delete=models.CASCADE)
    labels = models.ManyToManyField(Label, related_name="items")

    @property
    def dozens(self) -> int:
        return self.stock // 12

    @dozens.setter
    def dozens(self, count: int) -> None:
        self.stock = count * 12


class Manual(models.Model):
    item = models.OneToOneField(Item, on_delete=models.CASCADE)
    pages = models.IntegerField(null=True)


class Remark(models.Model):
    content_type = models.ForeignKey(ContentType, on_delete=models.CASCADE)
    object_id = models.IntegerField()
    about = GenericForeignKey()
