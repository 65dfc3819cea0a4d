// Attributes of a value that is known to be one module.

import { assignsClass, assignsFinalAttribute } from "../../diagnostics/messages/attributes";
import type { Module } from "../../modules/module";
import type { ModuleInfo, Type } from "../../types/model";
import type { Context } from "../context";
import { checkEntityUse } from "../declarations/deprecation";
import { moduleMember } from "../declarations/module-members";
import { typeOfEntity } from "../expressions/names";
import { isHeard } from "../run-modes";
import { variableFacts } from "../variables/declared-variables";
import type { Access } from "./access";

/** None where the module does not define the name, which `types.ModuleType` still may. */
export function moduleAttribute(info: ModuleInfo, access: Access): Type | undefined {
  const module = info as Module;
  const { ctx, name, at } = access;
  const entity = moduleMember(module, name, ctx?.module ?? module);
  if (entity === undefined) return undefined;
  if (ctx === undefined) return typeOfEntity(access.contextIn(module), entity, at);
  if (isHeard(ctx)) checkEntityUse(ctx, at, entity);

  if (access.isTarget && entity.kind === "Variable" && variableFacts(entity.symbol).isFinal)
    access.report(assignsFinalAttribute, name, module.name);
  if (access.isTarget && entity.kind === "Class") access.report(assignsClass, name);
  return typeOfEntity(ctx, entity, at);
}

export function hasModuleAttribute(ctx: Context | undefined, info: ModuleInfo, name: string): boolean {
  const module = info as Module;
  return moduleMember(module, name, ctx?.module ?? module) !== undefined;
}
