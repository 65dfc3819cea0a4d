from django.db import models


class Review(models.Model):
    def stars(self) -> int:
        return 1
