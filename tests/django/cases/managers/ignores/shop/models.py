from django.contrib.auth import get_user_model
from django.contrib.auth.models import AbstractUser, UserManager
from django.db import models


class Managed(UserManager["Member"]):
    pass


class Member(AbstractUser):  # type: ignore[django-manager-missing]
    objects = Managed()  # type: ignore[misc]
    rank = models.IntegerField(choices=[(1, "first")])
    friends = models.ManyToManyField(get_user_model())  # type: ignore[var-annotated]

    def get_rank_display(self) -> str:  # type: ignore[no-redef]
        return "first"


class Posts(models.QuerySet["Post"]):
    def recent(self) -> "Posts":
        return self


class PostManager(models.Manager.from_queryset(Posts)):  # type: ignore[misc]
    pass


class Post(models.Model):
    author = models.ForeignKey(Member, models.CASCADE)
    objects = PostManager()


Member().post_set.recent()
