import os

INSTALLED_APPS = os.environ["APPS"].split()
