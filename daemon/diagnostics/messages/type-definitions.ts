// Messages about definitions of aliases, type variables and new types.

import { error } from "../message";

export const cyclicDefinition = error("misc", (name: string) => `"${name}" is defined in terms of itself`);
export const redefinedAsType = error(
  "misc",
  (name: string, form: string) => `"${name}" is already defined, so it cannot become a ${form}`,
);
export const redefinedType = error(
  "no-redef",
  (name: string) => `"${name}" is already defined; give this type another name`,
);
export const secondModule = error(
  "misc",
  (name: string) => `"${name}" already names another module; annotate it as "types.ModuleType" to let it vary`,
);
export const secondAliasTarget = error(
  "misc",
  (name: string) => `"${name}" is already an alias; annotate it as "type[...]" to let it vary`,
);
export const definitionAsAttribute = error(
  "misc",
  (form: string) => `a type made with "${form}" must be assigned to a plain name`,
);
export const functionWithTypeArguments = error(
  "misc",
  (name: string) => `"${name}" is a function, and only classes and aliases take type arguments`,
);
export const badNewType = error("misc", (reason: string) => `not a valid NewType: ${reason}`);
export const newTypeNeedsClass = error(
  "valid-newtype",
  (type: string) => `a NewType derives from a class, and "${type}" is none`,
);
export const badAliasCall = error("misc", (reason: string) => `not a valid TypeAliasType: ${reason}`);
export const typeStatementInFunction = error(
  "spec-alias",
  () => 'a "type" statement belongs in a module or a class, not in a function',
);
export const aliasExpandsToItself = error(
  "misc",
  (name: string) => `the alias "${name}" expands to itself; recursion must pass through a class such as "list"`,
);
export const aliasGrows = error(
  "misc",
  (name: string) => `the alias "${name}" passes itself a larger argument each time, so it never ends`,
);
export const badTypeVariable = error("misc", (kind: string, reason: string) => `not a valid ${kind}: ${reason}`);
export const defaultNeedsNewerPython = error(
  "misc",
  (kind: string) => `"typing.${kind}" takes a default only from Python 3.13; import it from "typing_extensions"`,
);
export const defaultOutsideLimits = error(
  "misc",
  (name: string, type: string) => `"${name}" does not allow its own default, "${type}"`,
);
export const repeatedTypeParameter = error("misc", (name: string) => `a type parameter "${name}" is already in scope`);
export const undeclaredTypeParameter = error(
  "valid-type",
  (name: string) => `this definition lists its type parameters in brackets, and "${name}" is not among them`,
);
export const secondTypeVarTuple = error("misc", () => "a class or an alias can have only one TypeVarTuple");
export const requiredAfterDefault = error(
  "misc",
  (name: string, earlier: string) => `"${name}" has no default, so it cannot follow "${earlier}", which has one`,
);
export const defaultAfterVariadic = error(
  "type-var",
  (name: string) => `"${name}" follows a TypeVarTuple, so its default could never be told from an argument`,
);
export const defaultOutOfScope = error(
  "misc",
  (name: string, used: string) => `the default of "${name}" uses "${used}", which is not an earlier parameter`,
);
export const explicitAnyInDefinition = error(
  "explicit-any",
  (subject: string) => `${subject} uses "Any", which --disallow-any-explicit forbids`,
);
export const unimportedAnyInDefinition = error(
  "no-any-unimported",
  (subject: string, type: string) => `${subject} is "${type}", because an import was not found`,
);
export const deprecated = error("deprecated", (name: string, text: string) => `"${name}" is deprecated: ${text}`);
export const typeCheckOnly = error(
  "type-check-only",
  (name: string) => `"${name}" exists only for type checkers, so running this fails`,
);
export const notAClassObject = error("spec-alias", (subject: string) => `${subject} is not a class at run time`);
export const defaultsMismatch = error(
  "spec-alias",
  (actual: string, expected: string) => `without arguments this class means "${actual}", but "${expected}" is expected`,
);
export const badAliasParameters = error("type-var", (reason: string) => `"type_params" ${reason}`);
export const wrongApplication = error("misc", (name: string) => `"${name}" takes another number of type arguments`);
export const needsType = error("misc", (subject: string) => `${subject} must be a type`);
export const annotatedDefinition = error(
  "misc",
  () => "the definition of a type variable or a NewType takes no annotation",
);
export const aliasNotYetBound = error(
  "spec-alias",
  (name: string) => `"${name}" does not exist yet when this runs; put it in quotes`,
);
export const laterParameterInDefault = error(
  "name-defined",
  (name: string, used: string) => `the default of "${name}" cannot see "${used}", which is listed after it`,
);
export const variableAsAliasTarget = error(
  "misc",
  (name: string) =>
    `assigning the type variable "${name}" makes neither an alias nor a type variable; import it instead`,
);
export const aliasWithoutTarget = error(
  "valid-type",
  (name: string) => `the alias "${name}" needs a type as its value`,
);
export const variableAsValue = error(
  "misc",
  (name: string) => `"${name}" stands for a type here, and its argument is not known at run time`,
);
export const wrongKindInApplication = error(
  "misc",
  (name: string) => `"${name}" takes a list of types for each ParamSpec, and a type for each other parameter`,
);
