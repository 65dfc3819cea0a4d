// The project that a sequence starts from. Its names lie in random modules, which makes import cycles.
import { ALL_NAMES, IMPORT_STYLES, type Module, PACKAGE, type Project, roleOf } from "./project";
import type { Random } from "./random";
import { Writer } from "./writer";

const MODULE_NAMES = ["main", "one", "two", PACKAGE, `${PACKAGE}.three`];

function emptyModule(name: string, random: Random): Module {
  return {
    name,
    importedAs: name,
    root: "",
    isPackage: name === PACKAGE,
    isPresent: true,
    source: [],
    stub: undefined,
    importStyles: MODULE_NAMES.map(() => random.pick(IMPORT_STYLES)),
    firstLine: random.oneIn(4) ? "" : "from __future__ import annotations",
    exports: undefined,
    damage: undefined,
  };
}

export function firstProject(random: Random): Project {
  const modules = MODULE_NAMES.map((name) => emptyModule(name, random));
  const otherFiles = { ".venv/pyvenv.cfg": "version = 3.13.0\n" };
  const project: Project = { modules, suffixes: {}, importsEverything: !random.oneIn(3), otherFiles };
  const writer = new Writer(project, random);
  const homes = modules.slice(0, 1 + random.below(modules.length));
  for (const name of ALL_NAMES) random.pick(homes).source.push(writer.declaration(name, writer.kindFor(roleOf(name))));
  // Now that each name has a kind, the holes that ask for one can be filled well.
  for (const module of modules) module.source = module.source.map(({ name, kind }) => writer.declaration(name, kind));
  return project;
}
