import os

TOKEN = os.environ.get("TOKEN")
HOST = os.environ.get("HOST")

def too_early(token: str = TOKEN) -> None: ...  # want: assignment

assert TOKEN is not None
if HOST is None:
    HOST = "localhost"

def connect(token: str = TOKEN) -> None: ...
def resolve(host: str = HOST) -> None: ...
def mistaken(port: int = HOST) -> None: ...  # want: assignment
