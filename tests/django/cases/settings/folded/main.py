from django.apps import apps
from django.conf import settings
from django.contrib.auth import get_user_model
from django.contrib.auth.models import Group
from django.http import HttpRequest

reveal_type(settings.PAGE_SIZE)  # want: reveals int
reveal_type(settings.LABEL)  # want: reveals str
reveal_type(settings.USE_TZ)  # want: reveals bool
settings.PAGE_SISE  # want: misc

reveal_type(HttpRequest().user)  # want: reveals crew.models.Sailor | django.contrib.auth.models.AnonymousUser
reveal_type(get_user_model()().entry_set.get())  # want: reveals log.models.Entry
reveal_type(Group().user_set.get())  # want: reveals crew.models.Sailor
reveal_type(apps.get_model("people", "sailor"))  # want: reveals type[crew.models.Sailor]
apps.get_model("shop.Item")  # want: misc
