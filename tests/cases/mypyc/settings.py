x = 1  # want: mypyc saying "strict_bytes"
# flags: --mypyc --no-strict-bytes
