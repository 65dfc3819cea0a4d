// A module as a permanent handle, and the set of modules that one program has met.

import type { Graph } from "../graph/graph";
import { Handle, memoize, memoizeByName } from "../graph/memoize";
import type { Query } from "../graph/query";
import { releaseNamed } from "../graph/release";
import { sameData } from "../graph/same-data";
import { parseModule } from "../syntax/parser";
import type * as ast from "../syntax/tree";
import { type MissingModule, type ModuleHost, type ModuleLocation, sourceName } from "./host";
import type { ModuleOptions, ProgramOptions } from "./options";
import { ScopeOutline } from "./outline";
import { Scope } from "./scope";
import type { StaticConditions } from "./static-conditions";

/** Freeing walks the whole module, which a single recheck should not pay for each time. */
const EDITS_BETWEEN_RELEASES = 4;

export class ModuleSet {
  private readonly modules = new Map<ModuleLocation, Module>();
  /** The units that were checked, until someone asks and clears it. */
  readonly checkedUnits = new Set<Scope>();
  /** How often each module was parsed again since its leftovers were last freed. */
  readonly editCounts = new Map<Module, number>();
  /** The length of all texts that it has parsed. */
  parsedCharacters = 0;
  private builtinsModule: Module | undefined = undefined;

  /** `owner` is the checker's program, of which this layer knows nothing. */
  constructor(
    readonly host: ModuleHost,
    readonly owner: Handle,
  ) {}

  get builtins(): Module {
    this.builtinsModule ??= this.standard("builtins");
    return this.builtinsModule;
  }

  at(location: ModuleLocation): Module {
    let module = this.modules.get(location);
    if (module === undefined) {
      module = new Module(this, location);
      this.modules.set(location, module);
    }
    return module;
  }

  /** Frees what edits have left behind. Call it between requests. */
  releaseRemoved(): void {
    for (const [module, count] of this.editCounts) {
      if (count < EDITS_BETWEEN_RELEASES) continue;
      this.editCounts.delete(module);
      releaseNamed(module);
      module.scope.releaseRemoved(module.outline);
    }
  }

  /** A module of typeshed that every Python version has. */
  standard(name: string): Module {
    const location = this.host.resolveStandard(name);
    if (location === undefined) throw new Error(`typeshed has no module ${name}`);
    return this.at(location);
  }
}

export class Module extends Handle {
  readonly name: string;
  readonly isStub: boolean;
  readonly isNotebook: boolean;
  readonly isTypeshed: boolean;
  readonly scope: Scope;
  /** Bodies are dropped once, after a first check, and not at all where a question may hold their nodes. */
  keepsBodies = false;
  private readonly optionsQuery: Query<Module, ModuleOptions> = optionsOf.query(this);
  private readonly outlineQuery: Query<Module, ScopeOutline> = outlineOf.query(this);
  private twin: Module | undefined = undefined;

  constructor(
    readonly modules: ModuleSet,
    readonly location: ModuleLocation,
    /** Set on a lenient module: the one that is checked. */
    readonly strict: Module | undefined = undefined,
  ) {
    super();
    this.name = location.name;
    this.isStub = location.isStub;
    this.isNotebook = location.isNotebook === true;
    this.isTypeshed = location.origin === "typeshed";
    // Keys order cycles and own type variables, so they leave out paths, which differ between checkouts.
    // A notebook has only its path to tell it apart, but shares no cycle with another module.
    const unique = this.isNotebook ? location.path : this.name;
    const key = this.isTypeshed ? `<${this.name}>` : location.isHidden ? sourceName(this.name) : unique;
    this.scope = new Scope(this, undefined, "module", strict ? `~${key}` : key, this.name);
  }

  /**
   * The same tree, read for questions about what a check passes over: branches for other platforms and versions, code
   * that cannot run, unannotated bodies, and packages without types. No check reads it.
   */
  get lenient(): Module {
    // The twin's declarations hold nodes of the bodies.
    this.keepsBodies = true;
    return this.strict ? this : (this.twin ??= new Module(this.modules, this.location, this));
  }

  get key(): string {
    return this.scope.key;
  }

  get graph(): Graph {
    return this.modules.host.graph;
  }

  get options(): ModuleOptions {
    return this.optionsQuery.get();
  }

  get programOptions(): ProgramOptions {
    return this.modules.host.options;
  }

  get conditions(): StaticConditions {
    return conditionsOf(this);
  }

  /** Changes with every edit of the file: the checker reads `Scope` and `PySymbol` instead. */
  get outline(): ScopeOutline {
    return this.outlineQuery.get();
  }

  /** Its text has been read and cannot change, as typeshed's cannot. */
  get isFixed(): boolean {
    return this.outlineQuery.isConstant;
  }

  /** The outline that the running query has already reached through an accessor. Records no dependency. */
  peekOutline(): ScopeOutline {
    return this.outlineQuery.value as ScopeOutline;
  }

  get hasFutureAnnotations(): boolean {
    return futureAnnotationsOf(this);
  }

  /** A `# type: ignore` stands before its first statement. */
  get isIgnoredWhole(): boolean {
    return !this.isTypeshed && this.strict === undefined && ignoredWholeOf(this);
  }

  /** Finds a module by its absolute name, as this one would import it. */
  import(name: string): Module | MissingModule {
    return importFrom(this, name);
  }
}

const optionsOf = memoize({
  name: "options",
  shallow: true,
  compute({ modules, location, strict }: Module): ModuleOptions {
    const options = modules.host.optionsFor(location);
    return strict ? { ...options, checkUntypedDefs: true, implicitReexport: true } : options;
  },
});

const conditionsOf = memoize({
  name: "conditions",
  shallow: true,
  compute(module: Module): StaticConditions {
    if (module.strict) return { ...module.strict.conditions, decidesNothing: true };
    const { pythonVersion, platform } = module.programOptions;
    const { alwaysTrue, alwaysFalse } = module.isTypeshed ? { alwaysTrue: [], alwaysFalse: [] } : module.options;
    return { pythonVersion, platform, alwaysTrue, alwaysFalse };
  },
});

/**
 * Typeshed is parsed once for all programs of a process. No answer can depend on what is here: a packed file's text is
 * fixed, a stub parses alike for every Python version, and an outline is found by its conditions and holds no handle.
 */
const typeshedOutlines = new Map<string, ScopeOutline[]>();

const outlineOf = memoize({
  name: "outline",
  shallow: true,
  equal: Object.is,
  compute(module: Module): ScopeOutline {
    const { conditions, location } = module;
    // A custom typeshed has real paths, and may differ between programs.
    const shared =
      module.isTypeshed && location.path[0] === "<" ? (typeshedOutlines.get(location.path) ?? []) : undefined;
    const known = shared?.find((outline) => sameData(outline.source.conditions, conditions));
    if (known) return known;
    const { editCounts } = module.modules;
    if (outlineOf.query(module).value !== undefined) editCounts.set(module, (editCounts.get(module) ?? 0) + 1);
    const tree =
      (module.strict?.outline ?? shared?.[0])?.source.tree ??
      parseModule(module.modules.host.source(location).text, {
        pythonVersion: conditions.pythonVersion,
        isStub: module.isStub,
        defersDefinitions: shared !== undefined,
      });
    const outline = new ScopeOutline({ tree, conditions }, "module", undefined, undefined, "");
    if (!shared) module.modules.parsedCharacters += tree.text.length;
    if (shared) typeshedOutlines.set(location.path, [...shared, outline]);
    return outline;
  },
});

const futureAnnotationsOf = memoize({
  name: "future annotations",
  shallow: true,
  compute: (module: Module): boolean => module.outline.source.tree.imports.some(importsFutureAnnotations),
});

const ignoredWholeOf = memoize({
  name: "ignored whole",
  shallow: true,
  compute(module: Module): boolean {
    const { ignoreComments, logicalLines } = module.outline.source.tree;
    return ignoreComments.length > 0 && ignoreComments[0].start < (logicalLines[0] ?? Number.POSITIVE_INFINITY);
  },
});

function importsFutureAnnotations(statement: ast.Import | ast.ImportFrom): boolean {
  if (statement.kind !== "ImportFrom" || statement.module[0]?.id !== "__future__") return false;
  return statement.items.some((item) => item.path[0].id === "annotations");
}

const importFrom = memoizeByName({
  name: "import",
  shallow: true,
  compute({ modules, isTypeshed, location, strict }: Module, name: string): Module | MissingModule {
    let found = isTypeshed ? modules.host.resolveStandard(name) : modules.host.resolve(name);
    // Hidden files see each other, so that an untyped package can be read whole.
    if (location.isHidden && found && "reason" in found) found = modules.host.resolve(sourceName(name));
    if (found === undefined) return { reason: "silent", stubPackage: undefined, exists: false };
    if (!("reason" in found))
      return strict && found.origin === "project" ? modules.at(found).lenient : modules.at(found);
    const passedOver = strict && modules.host.resolveAnyway(name);
    return passedOver ? modules.at(passedOver).lenient : found;
  },
});
