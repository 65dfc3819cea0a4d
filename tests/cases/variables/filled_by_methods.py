# flags: --check-untyped-defs
class Registry:
    unread = None  # want: var-annotated
    read = None

    def __init__(self):
        self.unread = {}
        self.read = {}  # want: var-annotated
        print(self.read)
