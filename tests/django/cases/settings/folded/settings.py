import os

from base import *

INSTALLED_APPS += ["crew.apps.CrewConfig"]
INSTALLED_APPS.remove("shop")
if os.environ.get("WITH_LOG"):
    INSTALLED_APPS.append("log")
AUTH_USER_MODEL = LABEL + ".Sailor"
PAGE_SIZE = 20

try:
    from local import *  # type: ignore
except ImportError:
    pass
