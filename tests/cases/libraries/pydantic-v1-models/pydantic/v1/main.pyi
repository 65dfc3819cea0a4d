from typing import Any, dataclass_transform

from .fields import Field

@dataclass_transform(kw_only_default=True, field_specifiers=(Field,))
class ModelMetaclass(type): ...

class BaseModel(metaclass=ModelMetaclass):
    def __init__(self, /, **data: Any) -> None: ...
    @classmethod
    def from_orm(cls, obj: Any) -> Any: ...
