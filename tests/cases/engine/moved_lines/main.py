# rechecked@2:
import lib

lib.total()
