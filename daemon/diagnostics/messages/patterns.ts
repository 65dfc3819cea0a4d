// Messages about `match` statements.

import { error } from "../message";

export const unhandledCase = error(
  "exhaustive-match",
  (type: string) => `no case matches "${type}"\nIf that is meant, end with "case _: pass"`,
);
export const incompatibleCapture = error(
  "misc",
  (name: string, captured: string) => `"${name}" cannot hold the "${captured}" that this pattern captures`,
);
export const repeatedCapture = error("misc", (name: string) => `this pattern captures "${name}" twice`);
export const unevenAlternatives = error("misc", () => "every alternative of a pattern must capture the same names");
export const notAPatternClass = error("misc", (type: string) => `a class pattern needs a class, got "${type}"`);
export const specializedPatternClass = error(
  "misc",
  () => "a class pattern cannot use an alias that has type arguments",
);
export const missingMatchArgs = error(
  "misc",
  (type: string) => `"${type}" has no "__match_args__", so its pattern takes only keywords`,
);
export const tooManyPositionalPatterns = error(
  "misc",
  (type: string, limit: number) => `"${type}" takes at most ${limit} positional pattern${limit === 1 ? "" : "s"}`,
);
export const attributeMatchedTwice = error(
  "misc",
  (name: string) => `this pattern matches the attribute "${name}" twice`,
);
export const unknownPatternAttribute = error(
  "misc",
  (type: string, name: string) => `"${type}" has no attribute "${name}" to match`,
);
