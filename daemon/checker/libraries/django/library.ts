// Django, for projects whose config names django-stubs' plugin or sets `django`. docs/django.md says what is covered.

import type { Library } from "../../library";
import { PLUGIN } from "./project";

type Hooks = Omit<Library, "isActive">;

/** Of two that hook the same call or attribute, the earlier one has it. */
const PARTS: readonly Hooks[] = [];

export const DJANGO_LIBRARIES: readonly Library[] = PARTS.map((hooks) => ({
  ...hooks,
  isActive: ({ plugins }) => PLUGIN in plugins,
}));
