// Faults in Django's models and in uses of its settings and app registry.

import { error } from "../message";

export const missingSetting = error(
  "misc",
  (name: string, module: string, guess: string) =>
    `neither "${module}" nor Django's defaults set "${name}"${guess && `; did you mean "${guess}"?`}`,
);
export const unknownModel = error("misc", (reference: string) => `no installed app has the model "${reference}"`);
export const nullNeedsOptional = error(
  "misc",
  (field: string, get: string) => `this "${field}" has "null=True", so the type that it gives must be "${get} | None"`,
);
