// Whether Django registers a model. The plugin adds members only to those that it does, and to their bases.

import { memoize } from "../../../../graph/memoize";
import type { ClassHandle } from "../../../declarations/class-handle";
import { appOfModule, areAppsKnown } from "../apps/installed";
import { modelModules, modelsIn } from "../apps/registry";
import { type Project, projectOf } from "../project";
import { isOnlyForTypes } from "../type-checking";
import { isAbstract, isModel, metaOption, modelAncestors } from "./meta";
import { throughOwner } from "./through";

/**
 * A model is `assumed` to be registered where the list of apps is not known. It is `doubtful` where no `models` module
 * leads to it, although some other import might.
 */
export type Standing = "registered" | "assumed" | "doubtful" | "unregistered";

const registeredModels = memoize({
  name: "registered models",
  compute(project: Project): ReadonlySet<ClassHandle> {
    const concrete = modelModules(project).flatMap((module) => modelsIn(module).filter((model) => !isAbstract(model)));
    return new Set(concrete.flatMap((model) => modelAncestors(model)));
  },
  onCycle: (): ReadonlySet<ClassHandle> => new Set(),
});

export const standingOf: (model: ClassHandle) => Standing = memoize({
  name: "standing of a model",
  compute(model: ClassHandle): Standing {
    const owner = throughOwner(model);
    if (owner) return standingOf(owner);
    const project = projectOf(model.module);
    const outer = model.scope?.parent;
    if (outer === undefined) return modelAncestors(model).some(isRegisteredBase(model)) ? "registered" : "doubtful";
    if (registeredModels(project).has(model)) return "registered";
    if (outer.isLocal || !isModel(model) || isOnlyForTypes(outer.symbol(model.name))) return "unregistered";
    if (!areAppsKnown(project)) return "assumed";
    const mayBeImported = appOfModule(model.module) !== undefined || metaOption(model, "app_label") !== null;
    return mayBeImported ? "doubtful" : "unregistered";
  },
  onCycle: (): Standing => "assumed",
});

/** A class that only the checker makes, such as a model with annotations, stands as its bases do. */
function isRegisteredBase(made: ClassHandle): (ancestor: ClassHandle) => boolean {
  return (ancestor) => ancestor !== made && isRegistered(ancestor);
}

export function isRegistered(model: ClassHandle): boolean {
  const standing = standingOf(model);
  return standing === "registered" || standing === "assumed";
}
