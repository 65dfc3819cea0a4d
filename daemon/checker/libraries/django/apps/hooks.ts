// What the app registry tells about types: the user model, and the result of `apps.get_model`.

import { tolerated } from "../../../../diagnostics/message";
import { unknownModel } from "../../../../diagnostics/messages/django-models";
import type { Module } from "../../../../modules/module";
import { SPECIAL_ANY, typeType } from "../../../../types/create";
import { isInstanceOf } from "../../../../types/shape";
import { type CallHook, returning } from "../../../calls/library-call";
import { report } from "../../../context";
import type { Entity } from "../../../declarations/entity";
import { entityOf, unknownEntity } from "../../../declarations/entity-resolution";
import { modelType } from "../models/field-types";
import { APPS } from "../names";
import { projectOf } from "../project";
import { isTyped } from "../runtime";
import { hasStubsBefore6 } from "../stubs";
import { appLabelled } from "./installed";
import { isSurelyMissing, modelLabelled, userModel } from "./registry";

/** The alias that the stubs write wherever they mean the user model. */
export const USER_ALIAS = "django.contrib.auth.models._User";

/** Without the auth app there is no user model, and the alias stays as it is written. */
export function userEntity(module: Module): Entity | undefined {
  const project = projectOf(module);
  if (appLabelled(project, "auth") === undefined) return undefined;
  const model = userModel(project);
  const symbol = model && isTyped(model) ? model.scope?.parent?.lookup(model.name) : undefined;
  return symbol ? entityOf(symbol) : unknownEntity(USER_ALIAS, SPECIAL_ANY);
}

/** The registry that a migration is given is of a subclass, and holds the models as they once were. */
export const getModel: CallHook = (ctx, { callee, receiver, args, at }, proceed) => {
  if (receiver === undefined || !isInstanceOf(receiver, APPS)) return undefined;
  const text = (position: number, name: string): string | null | undefined => {
    const argument = args.find((each) => each.name === name) ?? (args[position]?.name ? undefined : args[position]);
    if (argument === undefined) return null;
    return argument.value?.kind === "Str" ? argument.value.value : undefined;
  };
  const [label, name] = [text(0, "app_label"), text(1, "model_name")];
  if (!label || name === undefined || hasStubsBefore6(ctx.module)) return undefined;
  const reference = name === null ? label : `${label}.${name}`;
  if (!reference.includes(".")) return undefined;
  const project = projectOf(ctx.module);
  const model = modelLabelled(project, reference);
  const result = proceed(callee);
  if (model) return returning(result, typeType(modelType(ctx.env, model)));
  if (isSurelyMissing(project, reference)) report(ctx, at, unknownModel, reference);
  else report(ctx, at, tolerated("misc"));
  return result;
};
