// What a user is told about the project as a whole, and the modules that a check covers for Django's sake.

import { memoize } from "../../../graph/memoize";
import { importedNames } from "../../../modules/import-names";
import type { Module, ModuleSet } from "../../../modules/module";
import type { Library } from "../../library";
import { installedApps } from "./apps/installed";
import { modelModules, modelsIn, userModel } from "./apps/registry";
import { fieldsOf } from "./models/fields";
import { reverseRelationsOf } from "./models/relations";
import { type Project, projectOf } from "./project";
import { settingValue } from "./settings/values";

function notes(modules: ModuleSet): string[] {
  const project = projectOf(modules.builtins);
  const { settingsModule } = project;
  if (project.import("django.db.models.base")?.isStub !== true)
    return ["django-stubs is not installed in the environment of this check, so the rules for Django do nothing"];
  const outcome = "so apps and settings are unknown, and less is checked";
  if (settingsModule === "") return [`neither django_settings_module nor DJANGO_SETTINGS_MODULE is set, ${outcome}`];
  return project.source(settingsModule) ? [] : [`the settings module "${settingsModule}" is not found, ${outcome}`];
}

const factsOf = memoize({
  name: "Django overview",
  compute(project: Project): Readonly<Record<string, string>> {
    const { apps, missing, isListKnown } = installedApps(project);
    const unknown = [
      ...(isListKnown ? [] : [apps.length > 0 ? "part of INSTALLED_APPS" : "INSTALLED_APPS"]),
      ...["AUTH_USER_MODEL", "DEFAULT_AUTO_FIELD"].filter((name) => settingValue(project, name) === undefined),
      ...missing.map((entry) => `${entry} (not installed)`),
    ];
    return {
      django_settings: project.settingsModule || "none",
      django_apps: apps.map(({ name }) => name).join(", ") || "none",
      django_unknown: unknown.join(", ") || "nothing",
    };
  },
});

/** As with the plugin, the settings, the user model and the other end of each relation count as imported. */
function impliedImports(module: Module): string[] {
  const imported = importedNames(module);
  const project = projectOf(module);
  const usesDjango = imported.has("django") && project.settingsModule !== "";
  const usesUser = imported.has("django.contrib.auth") || imported.has("django.http");
  const mayHoldModels = module.name.split(".").includes("models") && modelModules(project).includes(module);
  const models = [
    usesUser ? userModel(project) : undefined,
    ...(mayHoldModels ? modelsIn(module) : []).flatMap((model) =>
      [...fieldsOf(model), ...reverseRelationsOf(model)].map(({ related }) => related),
    ),
  ];
  const own = models.flatMap((model) => (model?.module.location.origin === "project" ? [model.module.name] : []));
  return usesDjango ? [project.settingsModule, ...own] : own;
}

export const OVERVIEW: Omit<Library, "isActive"> = {
  notes,
  facts: (modules) => factsOf(projectOf(modules.builtins)),
  impliedImports,
};
