name = "x"
raw = b"x"

"%s has %d" % (name, 3)
"%d" % name  # want: str-format
"%s and %s" % (name,)  # want: str-format
"%(a)s %(b)s" % {"a": 1}  # want: str-format
"%y" % 1  # want: str-format
"%s" % raw  # want: str-bytes-safe
"{} {key:>{}.2f}".format(name, 8, key=1.5)
"{} {}".format(1)  # want: str-format
"{:d}".format(name)  # want: str-format
"{0.size}".format(name)  # want: attr-defined
"{".format()  # want: str-format
f"{raw}"  # want: str-bytes-safe
f"{raw!r} {raw=}"
