// The imports of a module that lead nowhere, or to code without types.

import { type Message, tolerated } from "../diagnostics/message";
import * as messages from "../diagnostics/messages/imports";
import type { MissingModule } from "../modules/host";
import { absoluteModuleName, type ImportStatement, possibleImports, withParents } from "../modules/import-names";
import { Module } from "../modules/module";
import { joinedNames } from "../syntax/parts";

type ImportMessage = Message<[name: string, installCommand: string]>;

export interface ImportProblem {
  readonly statement: ImportStatement;
  readonly message: ImportMessage;
  readonly text: string;
}

const MESSAGES: Readonly<Record<MissingModule["reason"], ImportMessage | undefined>> = {
  "not-found": messages.moduleNotFound,
  untyped: messages.moduleUntyped,
  "no-stubs": messages.stubsNotInstalled,
  "not-followed": messages.moduleNotFollowed,
  silent: undefined,
};

/** A module is reported at its first import only. */
export function importProblems(module: Module): ImportProblem[] {
  const problems: ImportProblem[] = [];
  const seen = new Set<string>();
  for (const statement of possibleImports(module.outline.source)) {
    const add = (message: ImportMessage, name = "", installCommand = ""): void => {
      if (!module.options.enabledCodes.has(message.code!)) return;
      problems.push({ statement, message, text: message.text(name, installCommand) });
    };
    for (const needed of neededModules(module, statement)) {
      // `import a.b` needs `a` too, which is worth an error of its own only where its code differs.
      const codes = new Set<string | undefined>();
      let holdsFound = false;
      for (const name of statement.kind === "Import" ? withParents(needed).reverse() : [needed]) {
        const found = module.import(name);
        holdsFound ||= found instanceof Module;
        if (seen.has(name)) continue;
        seen.add(name);
        if (found instanceof Module) {
          if (isInstalledNamespace(found)) add(tolerated("import-untyped"));
          continue;
        }
        const message = MESSAGES[found.reason];
        if (message === undefined || codes.has(message.code) || isInPartialStubs(module, name)) continue;
        codes.add(message.code);
        // A package needs no types of its own to lead to one that has them.
        if (holdsFound && found.reason !== "not-followed") add(tolerated(message.code!));
        else add(message, name, found.installCommand);
      }
    }
    if (namesUntypedSubmodule(module, statement)) add(tolerated("attr-defined"));
  }
  return problems;
}

/** The modules that a statement needs, and the submodules that it names although they are not followed. */
function neededModules(module: Module, statement: ImportStatement): string[] {
  if (statement.kind === "Import") return statement.items.map(({ path }) => joinedNames(path));
  const name = absoluteModuleName(module.location, statement);
  if (name === undefined) return [];
  const source = module.import(name);
  if (source instanceof Module && source.location.form === "module") return [];
  const submodules = statement.items
    .map(({ path }) => `${name}.${path[0].id}`)
    .filter((submodule) => {
      const found = module.import(submodule);
      return found instanceof Module || (found.exists && !found.isUntyped && source instanceof Module);
    });
  return submodules.length > 0 && submodules.length === statement.items.length ? submodules : [name, ...submodules];
}

/** mypy takes one such as `google` for untyped, unless the check happens to have met a typed package below it. */
function isInstalledNamespace({ location }: Module): boolean {
  return location.form === "namespace" && location.origin === "installed";
}

/** For mypy, `from google.cloud import storage` names nothing, unless some other file imports that module whole. */
function namesUntypedSubmodule(module: Module, statement: ImportStatement): boolean {
  const name = statement.kind === "ImportFrom" ? absoluteModuleName(module.location, statement) : undefined;
  const source = name === undefined ? undefined : module.import(name);
  if (!(source instanceof Module) || source.location.form === "module") return false;
  return statement.items.some(({ path: [{ id }] }) => {
    const found = module.import(`${name}.${id}`);
    return !(found instanceof Module) && found.isUntyped === true && source.scope.lookup(id) === undefined;
  });
}

/** A stub package with a `__getattr__` stands for the submodules that it lacks. */
function isInPartialStubs(importer: Module, name: string): boolean {
  const parent = withParents(name)
    .map((ancestor) => importer.import(ancestor))
    .findLast((found) => found instanceof Module);
  return (
    parent?.isStub === true && parent.location.form === "package" && parent.scope.lookup("__getattr__") !== undefined
  );
}
