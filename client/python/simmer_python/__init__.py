"""simmer, a Python type checker that stays warm. This package only carries and starts the executable."""
