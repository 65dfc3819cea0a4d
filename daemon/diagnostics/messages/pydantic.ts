// Faults in pydantic models.

import { error } from "../message";

export const fieldNeedsAnnotation = error(
  "pydantic-field",
  (name: string) => `"${name}" needs an annotation: its type for a field, or "ClassVar" for a constant`,
);
export const fieldBesideRoot = error(
  "pydantic-field",
  (name: string) => `a root model has the one field "root", so it cannot have "${name}"`,
);
export const defaultBesideFactory = error(
  "pydantic-field",
  () => 'a field takes a default or a "default_factory"; remove one',
);
export const settingNeedsBool = error("pydantic-config", (name: string) => `write "${name}" as True or False`);
export const readsNoAttributes = error(
  "pydantic-orm",
  (model: string, setting: string) => `"from_orm" needs "${setting}=True" in the config of "${model}"`,
);
export const methodHidesField = error(
  "misc",
  (name: string, owner: string) => `"${name}" is a field of "${owner}", so only a field can override it`,
);
