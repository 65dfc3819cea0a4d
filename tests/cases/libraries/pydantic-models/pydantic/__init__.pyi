from .fields import Field as Field
from .main import BaseModel as BaseModel
from .functional_validators import field_validator as field_validator
from .main import create_model as create_model
