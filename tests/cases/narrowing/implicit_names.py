if __spec__ is not None:
    reveal_type(__spec__.name)  # want: reveals str
__doc__ = __doc__ + "More." if __doc__ is not None else None
