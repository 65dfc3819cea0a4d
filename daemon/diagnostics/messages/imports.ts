// Messages about imports and undefined names.

import { error } from "../message";

export const undefinedName = error(
  "name-defined",
  (name: string, isInTyping: boolean, hint: string) =>
    `nothing named "${name}" is in scope${hint}${isInTyping ? `\nit can be imported: "from typing import ${name}"` : ""}`,
);
export const missingModuleMember = error(
  "attr-defined",
  (module: string, name: string, similar: string) =>
    `module "${module}" does not define "${name}"${similar && `; did you mean "${similar}"?`}`,
);
export const nameInIgnoredFile = error(
  "attr-defined",
  (module: string, name: string) =>
    `"${name}" cannot be seen, because "${module}" starts with "# type: ignore"\n` +
    'to keep its names and hide only its errors, write "# mypy: ignore-errors" there',
);
export const hiddenName = error(
  "attr-defined",
  (module: string, name: string) =>
    `module "${module}" imports "${name}" for its own use only\nto export it, list it in "__all__" or import it "as ${name}"`,
);
export const noParentPackage = error("misc", () => "this relative import climbs above the top-level package");
export const importRedefines = error(
  "no-redef",
  (name: string) => `this import gives "${name}" a second meaning; import it under another name`,
);
export const incompatibleImport = error(
  "assignment",
  (name: string, earlier: string, imported: string, notes: string) =>
    `"${name}" already stands for "${earlier}", and "${imported}" has a type that cannot take its place${notes}`,
);
export const moduleNotFound = error("import-not-found", (name: string) => `no module "${name}" is on the search path`);
export const moduleUntyped = error(
  "import-untyped",
  (name: string) => `"${name}" is installed, but ships no types: it has neither stubs nor a "py.typed" file`,
);
export const stubsNotInstalled = error(
  "import-untyped",
  (name: string, command: string) => `the types of "${name}" come in a separate package\ninstall it with "${command}"`,
);
export const moduleNotFollowed = error(
  "misc",
  (name: string) => `"${name}" is not among the targets, and --follow-imports=error forbids following it`,
);
