# flags: --enable-error-code possibly-undefined
def retry() -> int:
    for _ in range(3):
        try:
            return int(input())
        except ValueError as error:
            last = error
            continue
    raise last
