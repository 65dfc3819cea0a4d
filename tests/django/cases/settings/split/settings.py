from split_settings.tools import include, optional  # type: ignore

INSTALLED_APPS = ["django.contrib.contenttypes"]
include("parts/apps.py", optional("parts/local.py"))
