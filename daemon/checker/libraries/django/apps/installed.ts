// The apps that `INSTALLED_APPS` names, each with its package and label.

import { memoize, memoizeByName } from "../../../../graph/memoize";
import { isWithinName } from "../../../../modules/import-names";
import type { Module } from "../../../../modules/module";
import type { ClassHandle } from "../../../declarations/class-handle";
import { classOfEntity } from "../../../declarations/lookup";
import { hiddenMember, possibleNames } from "../../../declarations/module-members";
import { APP_CONFIG } from "../names";
import { classNamed, type Project, projectOf } from "../project";
import { descendsFrom } from "../runtime";
import { asStrings } from "../settings/constant";
import { classConstant, settingValue } from "../settings/values";

export interface App {
  /** Its package, such as `django.contrib.auth`. */
  readonly name: string;
  readonly label: string;
  /** The full name of the class of its models' `id`, where its config sets one. */
  readonly autoField: string | undefined;
}

export interface InstalledApps {
  readonly apps: readonly App[];
  /** The entries that lead to no package. */
  readonly missing: readonly string[];
  /** The setting holds no entry that only running it would tell. */
  readonly isListKnown: boolean;
}

function plainApp(name: string): App {
  return { name, label: name.slice(name.lastIndexOf(".") + 1), autoField: undefined };
}

function configuredApp(config: ClassHandle, fallbackName: string): App {
  const text = (attribute: string): string | undefined => {
    const value = classConstant(config, attribute);
    return typeof value === "string" ? value : undefined;
  };
  const { name, label } = plainApp(text("name") ?? fallbackName);
  return { name, label: text("label") ?? label, autoField: text("default_auto_field") };
}

/** Django takes the only config in an app's `apps` module, or the one that calls itself the default. */
function defaultConfig(module: Module): ClassHandle | undefined {
  const configs = [...possibleNames(module)].flatMap((name) => {
    const cls = /^_*[A-Z]/.test(name) ? classOfEntity(hiddenMember(module, name)) : undefined;
    const isConfig = cls && cls.fullName !== APP_CONFIG && descendsFrom(cls, APP_CONFIG);
    return isConfig && classConstant(cls, "default") !== false ? [cls] : [];
  });
  return configs.length === 1 ? configs[0] : configs.find((cls) => classConstant(cls, "default") === true);
}

/** An entry names a package, or a config class. */
export const appOfEntry = memoizeByName({
  name: "app",
  compute(project: Project, entry: string): App | undefined {
    if (project.module(entry) === undefined) {
      const config = classNamed(project.modules.builtins, entry);
      return config && configuredApp(config, config.module.name.replace(/\.apps$/, ""));
    }
    const module = project.source(`${entry}.apps`);
    const config = module && defaultConfig(module);
    return config ? configuredApp(config, entry) : plainApp(entry);
  },
  onCycle: (_project: Project, entry: string): App | undefined => plainApp(entry),
});

export const installedApps = memoize({
  name: "installed apps",
  compute(project: Project): InstalledApps {
    const { items, isComplete } = asStrings(settingValue(project, "INSTALLED_APPS"));
    const apps = new Map(items.flatMap((entry) => appOfEntry(project, entry) ?? []).map((app) => [app.name, app]));
    const missing = items.filter((entry) => appOfEntry(project, entry) === undefined);
    return { apps: [...apps.values()], missing, isListKnown: isComplete };
  },
  onCycle: (): InstalledApps => ({ apps: [], missing: [], isListKnown: false }),
});

/** Whether every app is known. One that is missing is not installed, so it has no models to overlook. */
export const areAppsKnown = memoize({
  name: "apps are known",
  compute: (project: Project): boolean => installedApps(project).isListKnown,
  onCycle: (): boolean => false,
});

/** Whether a label that names no model is surely wrong, and not that of an app that this environment lacks. */
export const areLabelsKnown = memoize({
  name: "labels are known",
  compute: (project: Project): boolean => areAppsKnown(project) && installedApps(project).missing.length === 0,
  onCycle: (): boolean => false,
});

/** The app that holds a module. Where the list of apps is not known, any package with a `models` module may be one. */
export const appOfModule = memoize({
  name: "app of a module",
  compute(module: Module): App | undefined {
    const project = projectOf(module);
    const { apps, isListKnown } = installedApps(project);
    const around = apps.filter(({ name }) => isWithinName(module.name, name));
    const nearest = around.sort((left, right) => right.name.length - left.name.length).at(0);
    const guessed = isListKnown ? undefined : /^(.+)\.models(?:\.|$)/.exec(module.name)?.[1];
    return guessed && guessed.length > (nearest?.name.length ?? 0) ? appOfEntry(project, guessed) : nearest;
  },
  onCycle: (): App | undefined => undefined,
});

export const appLabelled = memoizeByName({
  name: "app by label",
  compute(project: Project, label: string): App | undefined {
    const { apps, isListKnown } = installedApps(project);
    const listed = apps.find((app) => app.label === label);
    if (listed || isListKnown) return listed;
    const packages = [`django.contrib.${label}`, label, `${project.settingsModule.split(".")[0]}.${label}`];
    const guessed = packages.find((name) => project.module(`${name}.models`));
    return guessed === undefined ? undefined : appOfEntry(project, guessed);
  },
  onCycle: (): App | undefined => undefined,
});
