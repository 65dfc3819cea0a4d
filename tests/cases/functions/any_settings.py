# flags: --disallow-any-expr --disallow-any-explicit
import json


def parse(text: str) -> int:
    return json.loads(text)  # want: misc


def unchecked():
    from typing import Any

    value: Any = 1  # want: explicit-any
