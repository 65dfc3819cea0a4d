// Every third-party library that has rules of its own. Of two that claim a class, the earlier one has it.

import type { Library } from "../library";
import { ATTRS } from "./attrs/library";
import { REST_FRAMEWORK } from "./django/extras/hooks";
import { DJANGO_LIBRARIES } from "./django/library";
import { PYDANTIC } from "./pydantic/library";
import { PYDANTIC_V1 } from "./pydantic/v1/library";

export const LIBRARIES: readonly Library[] = [ATTRS, PYDANTIC, PYDANTIC_V1, ...DJANGO_LIBRARIES, REST_FRAMEWORK];
