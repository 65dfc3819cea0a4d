# flags: --config-file=mypy.ini
from pydantic import BaseModel, Field, create_model, field_validator


class User(BaseModel):
    id: int
    name: str = Field("nobody", alias="login")
    _token: str


class Strict(User):
    model_config = {"extra": "forbid", "strict": True, "frozen": True}


class Box[T](BaseModel):
    item: T


User(id="1", city="Rome")
User(login="ann")  # want: call-arg
User(id=1).id = 2
Strict(id="1")  # want: arg-type
Strict(id=1, city="Rome")  # want: call-arg
Strict(id=1).id = 2  # want: misc
reveal_type(Box[int](item="1").item)  # want: reveals int
User.model_construct(id="1")  # want: arg-type


class Checked(Strict):
    model_config = {"frozen": False}

    @field_validator("id")
    def positive(cls, value: int) -> int:
        reveal_type(cls)  # want: reveals type[main.Checked]
        return value


Checked(id=1).id = 2
Made = create_model("Made", size=(int, 1))
made: Made = Made()

class Named(BaseModel, populate_by_name=True):
    size: int = Field(alias="n")
    limit = 3  # want: pydantic-field


Named(size=1)
Named(n=1)  # want: call-arg
Named.from_orm(None)  # want: pydantic-orm
KEY = "n"


class Mixin:
    unseen: int


class Computed(Mixin, BaseModel, extra="forbid", frozen=bool(KEY)):  # want: pydantic-config
    size: int = Field(alias=KEY)


Computed(anything=1)


class Shadow(User):
    def id(self) -> int:  # want: misc  # want: override
        return 1
