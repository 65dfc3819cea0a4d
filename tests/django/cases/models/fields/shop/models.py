from django.contrib.postgres.fields import ArrayField
from django.db import models


class HtmlField(models.TextField):
    pass


class Parcel(models.Model):
    weight = models.IntegerField()
    note = models.CharField(null=True)
    size = models.CharField(choices=[("s", "small")])
    sent = models.DateField()
    received = models.DateField(null=True)
    stops = ArrayField(models.TextField())
    html = HtmlField(null=True)
    mark: "models.Field[bytes, bytes]" = HtmlField()
    seal: "models.CharField[str, str]" = models.CharField(null=True)  # want: misc

    class Meta:
        verbose_name = 1  # want: assignment
