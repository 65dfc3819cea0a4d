if __package__ is not None:
    reveal_type(__package__)  # want: reveals str
if __spec__ is not None:
    print(__spec__.name)
reveal_type(__package__)  # want: reveals str | None
