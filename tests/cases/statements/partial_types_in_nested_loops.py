# Completing each list again on every pass must not ask for more passes.
def deep(rows: list[int]) -> None:
    for item0 in rows:
        seen0 = []
        seen0.append(item0)
        for item1 in rows:
            seen1 = []
            seen1.append(item1)
            for item2 in rows:
                seen2 = []
                seen2.append(item2)
                for item3 in rows:
                    seen3 = []
                    seen3.append(item3)
                    for item4 in rows:
                        seen4 = []
                        seen4.append(item4)
                        for item5 in rows:
                            seen5 = []
                            seen5.append(item5)
                            reveal_type(seen5)  # want: reveals list[int]
