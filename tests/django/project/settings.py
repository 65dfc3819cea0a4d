SECRET_KEY = "none"
INSTALLED_APPS = ["django.contrib.auth", "django.contrib.contenttypes", "shop"]
