// pydantic, for projects whose config names its mypy plugin. Without that, models are plain `dataclass_transform` classes.

import type { Library } from "../../library";
import { createdModel, isPydanticModel, makesClassMethod, PLUGIN, PYDANTIC_RULE } from "./models";

export const PYDANTIC: Library = {
  isActive: ({ plugins }) => PLUGIN in plugins,
  classRule: (cls) => (isPydanticModel(cls) ? PYDANTIC_RULE : undefined),
  definitions: [["pydantic.main.create_model", createdModel]],
  makesClassMethod,
};
