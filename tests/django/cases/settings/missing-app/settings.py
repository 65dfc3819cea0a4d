INSTALLED_APPS = ["django.contrib.contenttypes", "shop", "absent"]
