from django.db import models


class Post(models.Model):
    title = models.TextField()


Post.add_to_class("published", models.Manager())
