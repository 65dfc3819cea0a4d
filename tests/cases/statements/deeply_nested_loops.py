# Two passes at each of these levels would be millions in all.
def deep(rows: list[int]) -> None:
    last0: int | None = None
    last0 = None
    for item0 in rows:
        last0 = item0
        last1: int | None = None
        last1 = None
        for item1 in rows:
            last1 = item1
            last2: int | None = None
            last2 = None
            for item2 in rows:
                last2 = item2
                last3: int | None = None
                last3 = None
                for item3 in rows:
                    last3 = item3
                    last4: int | None = None
                    last4 = None
                    for item4 in rows:
                        last4 = item4
                        last5: int | None = None
                        last5 = None
                        for item5 in rows:
                            last5 = item5
                            last6: int | None = None
                            last6 = None
                            for item6 in rows:
                                last6 = item6
                                last7: int | None = None
                                last7 = None
                                for item7 in rows:
                                    last7 = item7
                                    last8: int | None = None
                                    last8 = None
                                    for item8 in rows:
                                        last8 = item8
                                        last9: int | None = None
                                        last9 = None
                                        for item9 in rows:
                                            last9 = item9
                                            last10: int | None = None
                                            last10 = None
                                            for item10 in rows:
                                                last10 = item10
                                                last11: int | None = None
                                                last11 = None
                                                for item11 in rows:
                                                    last11 = item11
                                                    last12: int | None = None
                                                    last12 = None
                                                    for item12 in rows:
                                                        last12 = item12
                                                        last13: int | None = None
                                                        last13 = None
                                                        for item13 in rows:
                                                            last13 = item13
                                                            last14: int | None = None
                                                            last14 = None
                                                            for item14 in rows:
                                                                last14 = item14
                                                                last15: int | None = None
                                                                last15 = None
                                                                for item15 in rows:
                                                                    last15 = item15
                                                                    last16: int | None = None
                                                                    last16 = None
                                                                    for item16 in rows:
                                                                        last16 = item16
                                                                        last17: int | None = None
                                                                        last17 = None
                                                                        for item17 in rows:
                                                                            last17 = item17
                                                                            last18: int | None = None
                                                                            last18 = None
                                                                            for item18 in rows:
                                                                                last18 = item18
                                                                                last19: int | None = None
                                                                                last19 = None
                                                                                for item19 in rows:
                                                                                    last19 = item19
                                                                                    len(item19)  # want: arg-type
