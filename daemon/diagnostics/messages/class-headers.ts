// Messages about the bases and the metaclass of a class.

import { error } from "../message";

export const derivesFromItself = error("misc", (name: string) => `"${name}" would be its own ancestor`);
export const repeatedBase = error("misc", (name: string) => `"${name}" lists the same base twice`);
export const noMethodOrder = error(
  "misc",
  (name: string) =>
    `the bases of "${name}" disagree on the order of their ancestors; list subclasses before their bases`,
);
export const invalidBase = error(
  "misc",
  (name: string) => `this base of "${name}" is not a class that is known before the program runs`,
);
export const baseIsAny = error(
  "misc",
  (name: string, base: string) =>
    `"${name}" builds on ${base.startsWith("its ") ? base : `"${base}"`}, whose type is unknown`,
);
export const newTypeAsBase = error("misc", (base: string) => `"${base}" is a NewType, which is no class at run time`);
export const declaredAliasAsBase = error(
  "misc",
  (base: string) => `"${base}" is a TypeAliasType at run time, so it cannot be a base`,
);
export const badVariableList = error(
  "misc",
  (name: string, reason: string) => `the type parameters of "${name}" are not valid: ${reason}`,
);
const reusedText = (name: string, variable: string): string =>
  `"${name}" reuses "${variable}", which an enclosing definition binds`;
export const reusedOuterVariable = error("spec-generic", reusedText);
export const outerClassVariable = error("valid-type", reusedText);
export const bareGeneric = error("spec-generic", () => '"Generic" needs at least one type variable');
export const invalidMetaclass = error(
  "metaclass",
  (name: string, reason: string) => `the metaclass of "${name}" is not valid: ${reason}`,
);
export const inconsistentAncestor = error(
  "spec-generic",
  (name: string, first: string, second: string) => `"${name}" derives from both "${first}" and "${second}"`,
);
