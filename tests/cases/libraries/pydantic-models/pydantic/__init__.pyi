from .fields import Field as Field
from .main import BaseModel as BaseModel
