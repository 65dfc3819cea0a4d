from django.db import models

from vendor.trees import TreeManager


class Branch(models.Model):
    tree = TreeManager()
