from .first import *
from .second import *

reveal_type(helpers.size)  # want: reveals int
