import os

TOKEN = os.environ.get("TOKEN")
HOST = os.environ.get("HOST")

def too_early(token: str = TOKEN) -> None: ...  # want: assignment

print(TOKEN)
if HOST is None:
    HOST = "localhost"

def connect(token: str = TOKEN) -> None: ...  # want: assignment
def resolve(host: str = HOST) -> None: ...
def mistaken(port: int = HOST) -> None: ...  # want: assignment
