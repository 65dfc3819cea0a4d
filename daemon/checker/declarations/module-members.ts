// What `module.name` and `from module import name` mean.

import { closestIndexed, indexNames, type NameIndex } from "../../diagnostics/closest-name";
import { hiddenName, missingModuleMember, nameInIgnoredFile } from "../../diagnostics/messages/imports";
import { memoize, memoizeByName } from "../../graph/memoize";
import { declaredExports, starImportsOf } from "../../modules/exports";
import { absoluteModuleName, importedNames, isWithinName, namedImports } from "../../modules/import-names";
import { Module } from "../../modules/module";
import type { Declaration } from "../../modules/outline";
import type { PySymbol } from "../../modules/scope";
import { joinedNames } from "../../syntax/parts";
import type { Span } from "../../syntax/tree";
import { boolType, dictOf, listOf, named, strType } from "../../types/builtins";
import { ERROR_ANY, instance, NONE, SPECIAL_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, Type } from "../../types/model";
import { proper } from "../../types/shape";
import { type Context, programOf, report } from "../context";
import type { Entity, ImplicitEntity } from "./entity";
import { entityOf, moduleEntity } from "./entity-resolution";
import { notebookNameType } from "./notebook-names";

/** A top-level name as the module's own code sees it: declared there, or brought in by a star import. */
export function globalSymbol(module: Module, name: string): PySymbol | undefined {
  return starImportsOf(module).length === 0 ? module.scope.lookup(name) : globalThroughStars(module, name);
}

/** The same, as other modules see it. As in mypy, a file that is ignored as a whole defines nothing for them. */
function offeredSymbol(module: Module, name: string): PySymbol | undefined {
  return module.isIgnoredWhole ? undefined : globalSymbol(module, name);
}

const globalThroughStars = memoizeByName({
  name: "global",
  compute: (module: Module, name: string): PySymbol | undefined => searchStars(module, name, new Set(), module),
});

/** Every name that its star imports might bring, so that other names need no search. None where they form a cycle. */
const namesThroughStars = memoize({
  name: "names through stars",
  compute(module: Module): ReadonlySet<string> | undefined {
    const names = new Set<string>();
    for (const { source } of starImportsOf(module)) {
      const further = namesThroughStars(source);
      if (further === undefined) return undefined;
      for (const list of [source.scope.names, declaredExports(source) ?? [], further])
        for (const name of list) names.add(name);
    }
    return names;
  },
  onCycle: (): ReadonlySet<string> | undefined => undefined,
});

function searchStars(module: Module, name: string, visited: Set<Module>, start: Module): PySymbol | undefined {
  visited.add(module);
  const own = module.scope.lookup(name);
  if (namesThroughStars(module)?.has(name) === false) return own;
  for (const { source, precedes } of starImportsOf(module)) {
    if (visited.has(source) || source.isIgnoredWhole || (own && !precedes.has(name))) continue;
    const listed = declaredExports(source)?.has(name);
    if (listed === false || (listed === undefined && name[0] === "_")) continue;
    const found = searchStars(source, name, visited, start);
    if (own && found && importsBack(found, module)) continue;
    if (found && (takesFrom(found, module) || takesFrom(found, start))) {
      if (submodule(module, name) && takesFrom(found, module)) return module.scope.symbol(name);
      continue;
    }
    if (found && (listed || found.scope.module !== source || isExported(found))) return found;
    if (listed && submodule(source, name)) return source.scope.symbol(name);
  }
  return own;
}

function importsBack({ declarations: [first], scope }: PySymbol, module: Module): boolean {
  return first?.kind === "ImportFrom" && absoluteModuleName(scope.module.location, first.statement) === module.name;
}

/** Whether it only imports its own name from the module, which must then have that name from elsewhere. */
function takesFrom(symbol: PySymbol, module: Module): boolean {
  const [first] = symbol.declarations;
  return first?.kind === "ImportFrom" && first.item.path[0].id === symbol.name && importsBack(symbol, module);
}

/** Stubs, and modules under `--no-implicit-reexport`, keep their imports to themselves unless they say otherwise. */
export function isExported(symbol: PySymbol): boolean {
  const { module } = symbol.scope;
  if (!module.isStub && module.options.implicitReexport) return true;
  const { declarations, name } = symbol;
  return (
    declarations.some(isExportingDeclaration) ||
    declaredExports(module)?.has(name) === true ||
    declarations.some((declaration) => importsOwnSubmodule(module, declaration))
  );
}

/** A package offers its own submodules under whatever names it imports them. */
function importsOwnSubmodule(module: Module, declaration: Declaration): boolean {
  if (declaration.kind !== "ImportFrom" || module.location.form === "module") return false;
  const source = absoluteModuleName(module.location, declaration.statement);
  if (source === undefined || !isWithinName(source, module.name)) return false;
  const name = declaration.item.path[0].id;
  const parent = module.import(source);
  const isShadowed = parent instanceof Module && parent !== module && parent.scope.lookup(name) !== undefined;
  return !isShadowed && module.import(`${source}.${name}`) instanceof Module;
}

/** Assigning to an imported name, as a fallback does, does not export it. */
function isExportingDeclaration(declaration: Declaration, index: number): boolean {
  if (declaration.kind !== "Import" && declaration.kind !== "ImportFrom") return index === 0;
  const { path, alias } = declaration.item;
  return path.length === 1 && alias?.id === path[0].id;
}

function submodule(parent: Module, name: string): Entity | undefined {
  if (parent.location.form === "module") return undefined;
  const fullName = `${parent.name}.${name}`;
  const found = parent.import(fullName);
  return found instanceof Module ? moduleEntity(found, fullName) : undefined;
}

function exportedEntity(module: Module, name: string): Entity | undefined {
  const symbol = offeredSymbol(module, name);
  return symbol && (symbol.scope.module !== module || isExported(symbol)) ? entityOf(symbol) : undefined;
}

/** A lenient module's code may be meant for another platform or version, on which the standard library has the name. */
function entityElsewhere(module: Module, name: string, reader: Module): Entity | undefined {
  return reader.strict && module.isTypeshed ? exportedEntity(module.lenient, name) : undefined;
}

/** `from module import name`. */
export function importedMember(module: Module, name: string, importer: Module): Entity | undefined {
  // A package that imports a name from itself means its submodule.
  const isOwn =
    module === importer &&
    (submodule(module, name) !== undefined || module.scope.symbol(name).declarations[0]?.kind === "ImportFrom");
  const found = (isOwn ? undefined : exportedEntity(module, name)) ?? submodule(module, name);
  if (found) return found;
  const fullName = `${module.name}.${name}`;
  if (module.location.form !== "module") {
    const missing = module.import(fullName);
    // A submodule that is not followed, or whose own import failed, is unknown, not absent.
    if (!(missing instanceof Module) && (missing.exists || importsWhole(importer, fullName)))
      return moduleEntity(missing, fullName);
  }
  return implicitMember(module, name) ?? entityElsewhere(module, name, importer);
}

/** `module.name`. A submodule counts only once something has imported it. */
export function moduleMember(module: Module, name: string, from: Module): Entity | undefined {
  const exported = exportedEntity(module, name);
  if (exported) return exported;
  if (module.location.form !== "module" || importedNames(from).has(`${module.name}.${name}`)) {
    const fullName = `${module.name}.${name}`;
    const found = from.import(fullName);
    const isImported = importedNames(from).has(fullName);
    if (found instanceof Module ? isImported || loads(from, fullName) : isImported && importsWhole(from, fullName))
      return moduleEntity(found, fullName);
  }
  return implicitMember(module, name) ?? entityElsewhere(module, name, from);
}

/** Tells `import a.b` from `from a import b`, which need not name a module. */
const importsWhole = memoizeByName({
  name: "imports whole",
  shallow: true,
  compute: (module: Module, name: string): boolean =>
    module.outline.source.tree.imports.some((statement) => {
      const paths = statement.kind === "Import" ? statement.items.map(({ path }) => path) : [statement.module];
      return paths.some((path) => isWithinName(joinedNames(path), name));
    }),
});

/** Whether a chain of imports from `module` names the module. As in mypy, `from a.b import c` does not name `a`. */
const loads = memoizeByName({
  name: "loads",
  compute(module: Module, name: string): boolean {
    const parent = module.import(name.slice(0, name.lastIndexOf(".")));
    const reached = new Set(parent instanceof Module ? [parent, module] : [module]);
    for (const next of reached) {
      const names = namedImports(next);
      if (next.name === name || names.has(name)) return true;
      for (const imported of names) {
        const found = next.import(imported);
        if (found instanceof Module) reached.add(found);
      }
    }
    return false;
  },
});

export const MODULE_ATTRIBUTES: ReadonlySet<string> = new Set([
  "__name__",
  "__doc__",
  "__file__",
  "__package__",
  "__annotations__",
  "__spec__",
]);

export function implicitAttribute(module: Module, name: string): ImplicitEntity | undefined {
  const exists = MODULE_ATTRIBUTES.has(name) || (name === "__path__" && module.location.form !== "module");
  return exists ? implicit(module, name) : undefined;
}

export function implicit(module: Module, name: string): ImplicitEntity {
  return { kind: "Implicit", fullName: `${module.name}.${name}`, module, name };
}

function implicitMember(module: Module, name: string): Entity | undefined {
  if (
    module.scope.lookup("__getattr__") === undefined ||
    module.isIgnoredWhole ||
    (!module.isStub && module.scope.lookup(name))
  )
    return implicitAttribute(module, name);
  return implicit(module, name);
}

export function implicitType(env: TypeEnvironment, { module, name }: ImplicitEntity): Type {
  switch (name) {
    case "__name__":
    case "__file__":
    case "__module__":
    case "__qualname__":
    case "__package__":
    case "__doc__":
      return strType(env);

    case "__debug__":
      return boolType(env);
    case "__path__":
      return listOf(env, strType(env));
    case "__annotations__":
      return dictOf(env, strType(env), SPECIAL_ANY);
    case "__spec__":
      return module.name === "__main__"
        ? union([named(env, "importlib.machinery.ModuleSpec"), NONE])
        : named(env, "importlib.machinery.ModuleSpec");
    default:
      return module.isNotebook ? notebookNameType(env, name) : fallbackAttributeType(module);
  }
}

function fallbackAttributeType(module: Module): Type {
  const symbol = module.scope.lookup("__getattr__");
  const getter = symbol && entityOf(symbol);
  if (getter?.kind !== "Function" && getter?.kind !== "Variable") return ERROR_ANY;
  const program = programOf(module);
  const type = proper(
    getter.kind === "Function" ? program.functionType(getter.symbol) : program.variableType(getter.symbol),
  );
  return type.kind === "Callable" ? type.returns : ERROR_ANY;
}

export function moduleType(env: TypeEnvironment, module: Module): Instance {
  return instance(named(env, "types.ModuleType").class, undefined, undefined, { module });
}

/** Its own names, and those that its star imports might bring. */
export function possibleNames(module: Module): ReadonlySet<string> {
  const starred = namesThroughStars(module);
  if (starred) return new Set([...module.scope.names, ...starred]);
  const reached = new Set([module]);
  for (const next of reached) for (const { source } of starImportsOf(next)) reached.add(source);
  return new Set([...reached].flatMap(({ scope }) => scope.names));
}

/** The names that others can import, star imports included. */
export function publicNames(module: Module): string[] {
  return [...possibleNames(module)].filter((name) => exportedEntity(module, name) !== undefined);
}

/** A name that the module has and does not export. Using it is an error, but it still has its meaning. */
export function hiddenMember(module: Module, name: string): Entity | undefined {
  const symbol = offeredSymbol(module, name);
  return symbol && entityOf(symbol);
}

const globalIndex = memoize({
  name: "global name index",
  compute: (module: Module): NameIndex => indexNames(module.scope.names),
});

/** Returns the hidden member of that name, if there is one. */
export function reportMissingModuleMember(ctx: Context, at: Span, module: Module, name: string): Entity | undefined {
  if (globalSymbol(module, name))
    report(ctx, at, module.isIgnoredWhole ? nameInIgnoredFile : hiddenName, module.name, name);
  else report(ctx, at, missingModuleMember, module.name, name, () => closestIndexed(name, [globalIndex(module)]) ?? "");
  return module === ctx.module ? undefined : hiddenMember(module, name);
}
