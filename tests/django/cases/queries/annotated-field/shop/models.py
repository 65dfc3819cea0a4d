from django.db import models


class Packed(models.TextField): ...


class Item(models.Model):
    sizes: models.Field[list[int], list[int]] = Packed()
