# The class is away for long enough to be freed, so the one that comes back is new.
import shop
