from typing import Any, Optional


def optional(make: Any) -> object:
    made = Optional[  # want: valid-type
        make()
    ]
    return made


def listed(make: Any) -> object:
    return list[  # want: misc
        make()
    ]
