from django.contrib.auth.models import AbstractUser, UserManager


class Managed(UserManager["Member"]):
    pass


class Member(AbstractUser):  # type: ignore[django-manager-missing]
    objects = Managed()  # type: ignore[misc]
