// Codes of third-party libraries. They have no examples here, since those would need the library installed.
import type { Explanations } from "./explanation";

const WITH_PLUGIN = "Only where `plugins` names `pydantic.mypy` or `pydantic.v1.mypy`.";

export const LIBRARY_EXPLANATIONS = {
  "django-manager-missing": {
    summary: "Django's plugin cannot tell the class of a model's manager",
    advice: "simmer never shows this, but an ignore comment that the plugin needs counts as used.",
  },
  "pydantic-alias": {
    summary: "A field of a pydantic model has an alias that is known only at run time",
    advice: "simmer never shows this, but an ignore comment that the plugin needs counts as used.",
  },
  "pydantic-config": {
    summary: "A setting of a pydantic model is not written as True or False",
    advice: `The model's constructor and fields are worked out without that setting. ${WITH_PLUGIN}`,
  },
  "pydantic-field": {
    summary: "A pydantic model assigns a name that cannot be a field",
    advice: `Annotate it, with ClassVar if it is a constant. A root model has only the field root. ${WITH_PLUGIN}`,
  },
  "pydantic-orm": {
    summary: "from_orm is called on a pydantic model that does not read attributes",
    advice: `Set from_attributes=True in its config, or orm_mode=True in version 1. ${WITH_PLUGIN}`,
  },
} satisfies Explanations;
