"""A comment after the docstring hides nothing."""
# type: ignore
count = 1
