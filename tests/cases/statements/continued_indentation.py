def double(size: int) -> int:
\
    twice = size * 2
    \
  other = twice
\

    return str(other)  # want: return-value
