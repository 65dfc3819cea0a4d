from . import models as tables
from .models import Cart, Item

__all__ = ["Cart"] + ["Item"]
