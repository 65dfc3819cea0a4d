xs = [1]

deep = map(lambda a: list(map(lambda b: list(map(lambda c: list(map(lambda d: list(map(lambda e: (a, e), xs)), xs)), xs)), xs)), xs)
reveal_type(deep)  # want: reveals map[list[list[list[list[tuple[int, int]]]]]]

sorted(xs, key=lambda a: max(xs, key=lambda b: min(xs, key=lambda c: sum(map(lambda d: max(map(lambda e: a + e.size, xs)), xs)))))  # want: attr-defined
