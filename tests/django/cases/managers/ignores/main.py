# flags: --warn-unused-ignores
import shop.models
