from .class_validators import validator as validator
from .fields import Field as Field
from .main import BaseModel as BaseModel
