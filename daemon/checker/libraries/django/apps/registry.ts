// The models that Django would register, found without importing anything.

import { memoize, memoizeByName } from "../../../../graph/memoize";
import { isWithinName, namedImports } from "../../../../modules/import-names";
import type { Module } from "../../../../modules/module";
import { EMPTY } from "../../../../types/create";
import { type ClassHandle, classOfScope } from "../../../declarations/class-handle";
import { appLabelOf, isAbstract, isModel } from "../models/meta";
import { type Project, projectOf } from "../project";
import { settingValue } from "../settings/values";
import { isOnlyForTypes } from "../type-checking";
import { appLabelled, appOfModule, areAppsKnown, areLabelsKnown, installedApps } from "./installed";

/** The models of a module's top level, abstract ones too. */
export const modelsIn = memoize({
  name: "models of a module",
  compute: ({ scope }: Module): readonly ClassHandle[] =>
    scope.names.flatMap((name) => {
      const [first] = scope.symbol(name).declarations;
      const cls = first.kind === "Class" ? classOfScope(scope.handleOf(first.scope)) : undefined;
      return cls && isModel(cls) && !isOnlyForTypes(scope.symbol(name)) ? [cls] : [];
    }),
  onCycle: (): readonly ClassHandle[] => EMPTY,
});

/** An app's `models` module, and the app's modules with models that it, `apps` or `admin` leads to. */
const modelModulesOf = memoizeByName({
  name: "model modules of an app",
  compute(project: Project, app: string): readonly Module[] {
    const isOwn = project.module(app)?.location.origin === "project";
    const hasAdmin = isOwn && appLabelled(project, "admin") !== undefined;
    const names = ["models", "apps", ...(hasAdmin ? ["admin"] : [])];
    const roots = names.flatMap((name) => project.module(`${app}.${name}`) ?? []);
    const reached = new Set(roots);
    for (const module of reached) {
      for (const name of namedImports(module)) {
        const imported = isWithinName(name, app) ? project.module(name) : undefined;
        if (imported && (isWithinName(name, `${app}.models`) || modelsIn(imported).length > 0)) reached.add(imported);
      }
    }
    return [...reached].filter((module) => modelsIn(module).length > 0);
  },
  onCycle: (): readonly Module[] => EMPTY,
});

export const modelModules = memoize({
  name: "model modules",
  compute: (project: Project): readonly Module[] => [
    ...new Set(installedApps(project).apps.flatMap(({ name }) => modelModulesOf(project, name))),
  ],
  onCycle: (): readonly Module[] => EMPTY,
});

function findModel(modules: readonly Module[], label: string | undefined, name: string): ClassHandle | undefined {
  const isWanted = (cls: ClassHandle): boolean =>
    cls.name.toLowerCase() === name.toLowerCase() && !isAbstract(cls) && appLabelOf(cls) === label;
  for (const module of modules) {
    const found = modelsIn(module).find(isWanted);
    if (found) return found;
  }
  return undefined;
}

/** By a reference such as `shop.Item`. The case of the model's name does not matter. */
export const modelLabelled = memoizeByName({
  name: "model by label",
  compute(project: Project, reference: string): ClassHandle | undefined {
    const [label, name, ...rest] = reference.split(".");
    if (name === undefined || rest.length > 0) return undefined;
    const app = appLabelled(project, label);
    // `Meta.app_label` may put a model in another app than that of its module.
    return (
      (app && findModel(modelModulesOf(project, app.name), label, name)) ??
      findModel(modelModules(project), label, name)
    );
  },
  onCycle: (): ClassHandle | undefined => undefined,
});

/** Whether a reference that leads to no model is an error. Its app may be one that cannot be read. */
export function isSurelyMissing(project: Project, reference: string): boolean {
  const label = reference.includes(".") ? reference.split(".")[0] : undefined;
  const isReadable = label === undefined || appLabelled(project, label) !== undefined;
  return isReadable ? areAppsKnown(project) : areLabelsKnown(project);
}

/** What a string in a relation of `from` names: `"self"`, a model of the same app, or one with its label. */
export function referencedModel(from: ClassHandle, reference: string): ClassHandle | undefined {
  if (reference === "self") return from;
  const project = projectOf(from.module);
  const own = appLabelOf(from);
  const [label, name] = reference.includes(".") ? reference.split(".") : [own, reference];
  const registered = label === undefined ? undefined : modelLabelled(project, `${label}.${name}`);
  if (registered || label !== own) return registered;
  const app = appOfModule(from.module);
  return findModel([from.module, ...(app ? modelModulesOf(project, app.name) : [])], own, name);
}

export const userModel = memoize({
  name: "user model",
  compute(project: Project): ClassHandle | undefined {
    const reference = settingValue(project, "AUTH_USER_MODEL");
    return typeof reference === "string" ? modelLabelled(project, reference) : undefined;
  },
  onCycle: (): ClassHandle | undefined => undefined,
});
