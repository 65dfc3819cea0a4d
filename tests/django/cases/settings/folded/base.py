SECRET_KEY = "none"
LABEL = "people"
DJANGO_APPS = ("django.contrib.auth", "django.contrib.contenttypes")
INSTALLED_APPS = [*DJANGO_APPS, "shop"]
