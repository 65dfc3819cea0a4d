// The names that an import would bring into sight: of the project, of the standard library, and of the installed
// packages that the project uses.

import type { Entity } from "../../checker/declarations/entity";
import { moduleEntity } from "../../checker/declarations/entity-resolution";
import { importedMember, isExported, possibleNames } from "../../checker/declarations/module-members";
import { memoize } from "../../graph/memoize";
import { declaredExports } from "../../modules/exports";
import { absoluteModuleName, isWithinName } from "../../modules/import-names";
import { Module } from "../../modules/module";
import { joinedNames } from "../../syntax/parts";
import type { OpenFile } from "../places";
import { isImportableName, modulesWithin, standardModuleNames } from "./module-list";

export interface Import {
  /** What it binds. */
  readonly name: string;
  /** Absolute. */
  readonly module: string;
  /** It is `import module`, perhaps with `as name`. */
  readonly isWhole: boolean;
}

export interface Importable extends Import {
  /** None for a module, which is not read just to be offered. */
  readonly entity: Entity | undefined;
}

interface Choice extends Import {
  /** How many files of the project have this very import. */
  uses: number;
  readonly isOwn: boolean;
}

/** Private ones, those that another module stands for, and those that are on their way out. */
const UNSUITABLE_STANDARD =
  /(?:^|\.)_|^(?:builtins|posix|nt|(?:posix|nt|generic)path|encodings|lib2to3|distutils|sre_\w+)(?:$|\.)/;

export function importStatement({ name, module, isWhole }: Import, spelled: string = module): string {
  if (!isWhole) return `from ${spelled} import ${name}`;
  return name === module ? `import ${module}` : `import ${module} as ${name}`;
}

/** The likeliest first, and each thing from its best home alone. Call it inside a query. */
export function importables(file: OpenFile, accepts: (name: string) => boolean, most: number): Importable[] {
  const importer = file.module;
  const found: Importable[] = [];
  const seen = new Set<string>();
  for (const { name, module, isWhole } of choicesFor(file, accepts).sort(byLikelihood)) {
    if (found.length === most) break;
    if (module === importer.name) continue;
    const home = isWhole ? undefined : importer.import(module);
    const entity =
      home && (home instanceof Module ? importedMember(home, name, importer) : moduleEntity(home, `${module}.${name}`));
    const identity = `${name} ${entity?.fullName ?? module}`;
    if ((!isWhole && entity === undefined) || seen.has(identity)) continue;
    seen.add(identity);
    found.push({ name, module, isWhole, entity });
  }
  return found;
}

function byLikelihood(a: Choice, b: Choice): number {
  const depthOf = ({ module, isWhole }: Choice): number => (isWhole ? 0 : module.split(".").length);
  return (
    b.uses - a.uses ||
    Number(b.isOwn) - Number(a.isOwn) ||
    depthOf(a) - depthOf(b) ||
    a.name.length - b.name.length ||
    (`${a.module} ${a.name}` < `${b.module} ${b.name}` ? -1 : 1)
  );
}

function choicesFor(
  { session: { host, program }, module: importer }: OpenFile,
  accepts: (name: string) => boolean,
): Choice[] {
  const choices = new Map<string, Choice>();
  const add = (name: string, module: string, isWhole: boolean, isOwn: boolean): Choice => {
    const key = importStatement({ name, module, isWhole });
    const choice = choices.get(key) ?? { name, module, isWhole, isOwn, uses: 0 };
    choices.set(key, choice);
    return choice;
  };
  const addNamesOf = (module: Module, isOwn: boolean): void => {
    for (const name of offeredNames(module)) if (accepts(name)) add(name, module.name, false, isOwn);
    const dot = module.name.lastIndexOf(".");
    const last = module.name.slice(dot + 1);
    if (dot > 0 && last[0] !== "_" && accepts(last)) add(last, module.name.slice(0, dot), false, isOwn);
  };
  const own = [...host.targets.get().values()].map((location) => program.module(location));
  const used = new Set<string>();
  for (const module of own) if (module.name.split(".").every(isImportableName)) addNamesOf(module, true);
  for (const { name, module, isWhole } of own.flatMap(importsOf)) {
    used.add(module).add(module.split(".")[0]);
    if (accepts(name)) add(name, module, isWhole, false).uses++;
  }
  for (const name of used) {
    const module = importer.import(name);
    if (module instanceof Module && module.location.origin !== "typeshed" && !host.targets.get().has(name))
      addNamesOf(module, false);
  }
  for (const module of standardModules(importer.modules.builtins)) addNamesOf(module, false);
  for (const { name, origin } of modulesWithin(host, "")) {
    if (name[0] !== "_" && accepts(name)) add(name, name, true, origin === "project");
  }
  return [...choices.values()];
}

const standardModules = memoize({
  name: "standard modules",
  compute: (builtins: Module): readonly Module[] =>
    standardModuleNames()
      .filter((name) => !UNSUITABLE_STANDARD.test(name))
      .map((name) => builtins.import(name))
      .filter((module) => module instanceof Module),
});

/** What it defines or means to pass on, as against what it imports for its own use. */
const offeredNames = memoize({
  name: "offered names",
  compute(module: Module): readonly string[] {
    const exports = declaredExports(module);
    const isPackage = module.location.form === "package";
    const isOffered = (name: string): boolean => {
      const symbol = module.scope.lookup(name);
      if (exports && module.location.origin !== "project") return false;
      if (symbol === undefined) return !exports && (isPackage || module.isStub);
      const [first] = symbol.declarations;
      if (first.kind !== "Import" && first.kind !== "ImportFrom") return first.kind !== "Invalid";
      if (first.kind === "Import" || !isExported(symbol)) return false;
      return (
        module.isStub ||
        (isPackage && isWithinName(absoluteModuleName(module.location, first.statement) ?? "", module.name))
      );
    };
    return [
      ...new Set([
        ...(exports ?? []),
        ...[...possibleNames(module)].filter((name) => name[0] !== "_" && isOffered(name)),
      ]),
    ];
  },
});

const importsOf = memoize({
  name: "written imports",
  compute: (module: Module): readonly Import[] =>
    module.outline.source.tree.imports.flatMap((statement) =>
      statement.items.flatMap(({ path, alias }): Import[] => {
        if (statement.kind === "Import") {
          return [{ name: (alias ?? path[0]).id, module: alias ? joinedNames(path) : path[0].id, isWhole: true }];
        }
        const source = absoluteModuleName(module.location, statement);
        // What a package gathers from its own modules is meant to be taken from the package.
        const isHabit = source !== undefined && source !== "__future__" && !isWithinName(source, module.name);
        return isHabit ? [{ name: path[0].id, module: source, isWhole: false }] : [];
      }),
    ),
});
