from django.db import models


class Review(models.Model):
    item = models.ForeignKey("shop.Item", models.CASCADE, related_name="reviews")

    def stars(self) -> int:
        return 2
