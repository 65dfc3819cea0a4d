import generated
from generated import make  # want: attr-defined saying starts with "# type: ignore"
from generated import *
from quiet import count

reveal_type(make)  # want: reveals Any
generated.Message  # want: attr-defined
Message  # want: name-defined
reveal_type(count)  # want: reveals int


def send(message: generated.Message) -> None: ...  # want: name-defined
