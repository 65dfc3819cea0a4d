// The type of `settings.NAME`: that of the variable in the settings module, or else among Django's defaults.

import { closestName } from "../../../../diagnostics/closest-name";
import { tolerated } from "../../../../diagnostics/message";
import { missingSetting } from "../../../../diagnostics/messages/django-models";
import { ERROR_ANY, SPECIAL_ANY } from "../../../../types/create";
import { findMember, NOWHERE } from "../../../classes/member-lookup";
import { startRun } from "../../../context";
import { asHandle } from "../../../declarations/class-handle";
import { hiddenMember, possibleNames } from "../../../declarations/module-members";
import { typeOfEntity } from "../../../expressions/names";
import type { AttributeHook } from "../../../library";
import { projectOf } from "../project";
import { DEFAULT_SETTINGS } from "./values";

export const LAZY_SETTINGS = "django.conf.LazySettings";

export const settingType: AttributeHook = (_env, receiver, name, access) => {
  if (findMember(receiver.class, name)) return undefined;
  const project = projectOf(asHandle(receiver.class).module);
  const own = project.settingsModule ? project.import(project.settingsModule) : undefined;
  const modules = [own, project.import(DEFAULT_SETTINGS)].filter((module) => module !== undefined);
  for (const module of modules) {
    const entity = hiddenMember(module, name);
    if (entity) return typeOfEntity(access?.ctx ?? startRun(module.scope), entity, access?.at ?? NOWHERE);
  }
  // Without `strict_settings`, the plugin accepts whatever running the project has set.
  if (own === undefined || !project.hasStrictSettings) {
    access?.report(tolerated("misc"));
    return SPECIAL_ANY;
  }
  const guess = (): string =>
    closestName(
      name,
      modules.flatMap((module) => [...possibleNames(module)]),
    ) ?? "";
  access?.report(missingSetting, name, own.name, guess);
  return ERROR_ANY;
};
