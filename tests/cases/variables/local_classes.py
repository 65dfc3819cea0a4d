# flags: --check-untyped-defs
def serve():
    class Server:
        def __init__(self):
            self.error = None

        def run(self):
            reveal_type(self.error)  # want: reveals Any | None
            self.error = ValueError()
