from django.conf import settings
from django.db import models

reveal_type(settings.SET_BY_AN_APP)  # want: reveals Any
reveal_type(models.Model.objects)  # want: reveals django.db.models.manager.Manager[django.db.models.base.Model]
models.Model.DoesNotExist
