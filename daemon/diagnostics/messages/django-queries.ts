// Faults in calls of Django's models, querysets and request data.

import { error } from "../message";

const guess = (name: string | undefined): string => (name === undefined ? "" : `; did you mean "${name}"?`);

export const noField = error(
  "misc",
  (model: string, name: string, meant: string | undefined) => `"${model}" has no field "${name}"${guess(meant)}`,
);
export const nothingAfterField = error(
  "misc",
  (field: string, name: string, meant: string | undefined) =>
    `"${name}" is no field or transform that can follow "${field}"${guess(meant)}`,
);
export const notARelation = error(
  "misc",
  (model: string, field: string, name: string) =>
    `"${field}" of "${model}" is no relation, so "${name}" cannot follow it`,
);
export const genericKeyInQuery = error(
  "misc",
  (name: string) => `"${name}" is a generic foreign key, which a query cannot follow; use its two columns`,
);
export const wrongLookupValue = error(
  "misc",
  (lookup: string, expected: string, actual: string) => `the lookup "${lookup}" expects "${expected}", got "${actual}"`,
);
export const wrongFieldValue = error(
  "misc",
  (model: string, name: string, expected: string, actual: string) =>
    `"${model}" expects "${expected}" for "${name}", got "${actual}"`,
);
export const tooManyFieldValues = error(
  "call-arg",
  (model: string, given: number) => `"${model}" has too few fields for ${given} positional arguments`,
);
export const needsColumn = error(
  "misc",
  (method: string, model: string, name: string) => `"${method}" needs a column, but "${name}" of "${model}" has none`,
);
export const updatesPrimaryKey = error(
  "misc",
  (method: string, name: string) => `"${method}" cannot update the primary key "${name}"`,
);
export const needsFields = error("misc", (method: string) => `"${method}" needs at least one field`);
export const needsUniqueField = error(
  "misc",
  (method: string, name: string) => `"${method}" needs a unique field for its keys, which "${name}" is not`,
);
export const cannotSelect = error(
  "misc",
  (model: string, name: string, meant: string | undefined) =>
    `"${model}" has no foreign key or one-to-one relation "${name}" to select${guess(meant)}`,
);
export const cannotPrefetch = error(
  "misc",
  (model: string, name: string, meant: string | undefined) =>
    `"${model}" has no relation "${name}" to prefetch${guess(meant)}`,
);
export const needsGenericKey = error(
  "misc",
  (model: string, name: string) =>
    `"GenericPrefetch" needs a generic foreign key, which "${name}" of "${model}" is not`,
);
export const annotationHidesName = error(
  "no-redef",
  (model: string, name: string) => `the rows of "${model}" already have "${name}"; choose another name`,
);
export const flatAndNamed = error("misc", () => `"values_list" takes "flat" or "named", not both`);
export const flatWithSeveral = error("misc", () => `"values_list" with "flat" takes only one field`);
export const annotationsNeedTypedDict = error(
  "misc",
  () => `"Annotations" needs the TypedDict that lists them, as in "Annotations[Totals]"`,
);
export const immutableQueryDict = error("misc", () => `this "QueryDict" is immutable; change its "copy()" instead`);
