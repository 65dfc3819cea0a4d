// Messages about the annotations of a function's parameters.

import { error } from "../message";

export const selfInStaticMethod = error("misc", () => 'a static method has no instance for "Self" to stand for');
export const selfWithAnnotatedReceiver = error(
  "misc",
  (name: string) => `this method uses "Self", so "${name}" cannot be annotated with another type`,
);
export const latePositionalOnly = error(
  "spec-annotation",
  (name: string) => `"${name}" is positional-only by its name, but follows a parameter that is not`,
);
export const wrongParamSpecPart = error(
  "valid-type",
  (parameter: string, wanted: string) => `"${parameter}" takes "${wanted}", of a ParamSpec that is in scope`,
);
export const incompleteParamSpec = error(
  "valid-type",
  (name: string) => `"*args: ${name}.args" and "**kwargs: ${name}.kwargs" only come together`,
);
export const keywordWithinParamSpec = error(
  "valid-type",
  (name: string) => `no parameter can stand between "${name}.args" and "${name}.kwargs"`,
);
export const paramSpecOutOfScope = error(
  "valid-type",
  (name: string) => `no other parameter and no enclosing definition binds the ParamSpec "${name}"`,
);
export const kwargsNeedTypedDict = error(
  "misc",
  (type: string) => `"**kwargs" can unpack only a TypedDict, not "${type}"`,
);
export const keywordAlsoInTypedDict = error(
  "misc",
  (name: string) => `"${name}" is both a parameter and a key of the unpacked TypedDict`,
);
export const redundantSelf = error(
  "redundant-self",
  (name: string) => `"${name}" already has the type that "Self" gives it; drop its annotation`,
);
