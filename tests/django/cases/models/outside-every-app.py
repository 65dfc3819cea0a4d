from django.db import models


class Stray(models.Model):
    count = models.IntegerField()


reveal_type(Stray().count)  # want: reveals int
Stray().id  # want: attr-defined
Stray.objects  # want: attr-defined
