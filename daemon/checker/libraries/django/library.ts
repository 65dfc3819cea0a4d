// Django, for projects whose config names django-stubs' plugin or sets `django`. docs/django.md says what is covered.

import type { Library } from "../../library";
import { EXTRAS } from "./extras/hooks";
import { MODELS } from "./models/hooks";
import { OVERVIEW } from "./overview";
import { PLUGIN } from "./project";
import { QUERIES } from "./queries/hooks";

type Hooks = Omit<Library, "isActive">;

/** Of two that hook the same call or attribute, the earlier one has it. */
const PARTS: readonly Hooks[] = [QUERIES, EXTRAS, MODELS, OVERVIEW];

export const DJANGO_LIBRARIES: readonly Library[] = PARTS.map((hooks) => ({
  ...hooks,
  isActive: ({ plugins }) => PLUGIN in plugins,
}));
