// The Django project as a handle: its config, and its modules and classes by name.

import type { Graph } from "../../../graph/graph";
import { Handle, memoize, memoizeByName } from "../../../graph/memoize";
import { sourceName } from "../../../modules/host";
import type { Module, ModuleSet } from "../../../modules/module";
import type { ClassHandle } from "../../declarations/class-handle";
import type { Entity } from "../../declarations/entity";
import { classOfEntity } from "../../declarations/lookup";
import { hiddenMember } from "../../declarations/module-members";

export const PLUGIN = "mypy_django_plugin.main";
export const REST_FRAMEWORK_PLUGIN = "mypy_drf_plugin.main";

/** The subject of the queries that are about no one module. */
export class Project extends Handle {
  /** Empty where none is named. */
  readonly settingsModule: string;
  readonly hasStrictSettings: boolean;
  readonly hasStrictAbstractModels: boolean;

  constructor(
    readonly modules: ModuleSet,
    /** It is made of lenient modules, whose models are other classes than those of the checked ones. */
    private readonly isLenient: boolean,
  ) {
    super();
    const config = modules.host.options.plugins[PLUGIN] ?? {};
    this.settingsModule = String(config.django_settings_module ?? "");
    this.hasStrictSettings = config.strict_settings !== false;
    this.hasStrictAbstractModels = config.strict_model_abstract_attrs !== false;
  }

  get key(): string {
    return this.isLenient ? "~django" : "django";
  }

  get graph(): Graph {
    return this.modules.host.graph;
  }

  /** The module that an import gives the checker. */
  import(name: string): Module | undefined {
    if (!this.isLenient) return this.checked(name);
    const module = this.checked(name);
    if (module) return module.location.origin === "project" ? module.lenient : module;
    const passedOver = this.modules.host.resolveAnyway(name);
    return passedOver && this.modules.at(passedOver).lenient;
  }

  /** The module that Python would run. */
  source(name: string): Module | undefined {
    return this.checked(sourceName(name));
  }

  /** The checker's module, or for want of types the source. */
  module(name: string): Module | undefined {
    return this.import(name) ?? this.source(name);
  }

  private checked(name: string): Module | undefined {
    const found = this.modules.host.resolve(name);
    return "reason" in found ? undefined : this.modules.at(found);
  }
}

const projectBehind = memoize({
  name: "Django project",
  compute: (builtins: Module): Project => new Project(builtins.modules, builtins.strict !== undefined),
});

export function projectOf(module: Module): Project {
  const { builtins } = module.modules;
  return projectBehind(module.strict ? builtins.lenient : builtins);
}

const entityByName = memoizeByName({
  name: "Django entity",
  compute(project: Project, fullName: string): Entity | undefined {
    const dot = fullName.lastIndexOf(".");
    if (dot <= 0) return undefined;
    const [moduleName, name] = [fullName.slice(0, dot), fullName.slice(dot + 1)];
    const typed = project.import(moduleName);
    const declared = typed && hiddenMember(typed, name);
    if (declared && declared.kind !== "Unknown") return declared;
    const source = project.source(moduleName);
    return source && hiddenMember(source, name);
  },
  onCycle: (): undefined => undefined,
});

/** Looks in the source where the checker knows nothing of the name. `module` only says which program is meant. */
export function entityNamed(module: Module, fullName: string): Entity | undefined {
  return entityByName(projectOf(module), fullName);
}

export function classNamed(module: Module, fullName: string): ClassHandle | undefined {
  return classOfEntity(entityNamed(module, fullName));
}
