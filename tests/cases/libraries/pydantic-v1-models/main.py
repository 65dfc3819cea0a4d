from typing import ClassVar

from pydantic.v1 import BaseModel, Field, validator

class User(BaseModel):
    name: str
    email: str | None
    key: int = Field(alias="id")
    level = 1
    count: ClassVar[int] = 0
    _secret: str

    @validator("name")
    def check(cls, value: str) -> str:
        reveal_type(cls)  # want: reveals type[main.User]
        return value

reveal_type(User)  # want: reveals def (*, name: Any, email: Any =, id: Any, level: Any =, **kwargs: Any) -> main.User
User.construct(name=1, key=1)  # want: arg-type
User.from_orm(1)  # want: pydantic-orm saying orm_mode

class Row(BaseModel):
    key: int = Field(alias="id")
    sizes: list[float] = Field(default_factory=lambda: [1])
    limit: int = Field(None)  # want: assignment
    both: int = Field(1, default_factory=int)  # want: pydantic-field

    class Config:
        extra = "forbid"
        allow_mutation = False
        allow_population_by_field_name = True
        orm_mode = True
        frozen = 1  # want: pydantic-config

Row(key="1", other=2)  # want: call-arg
Row.from_orm(1)
Row(key=1).key = 2  # want: misc
