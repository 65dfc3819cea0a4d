// The calls that make managers and manager classes.

import type * as ast from "../../../../syntax/tree";
import { selfVariable } from "../../../../types/create";
import { classObjectOf, isAmbiguousNever, proper } from "../../../../types/shape";
import { unknownInstance } from "../../../../types/substitute";
import { type CallHook, returning } from "../../../calls/library-call";
import { classObjectType } from "../../../classes/constructors";
import { asHandle } from "../../../declarations/class-handle";
import type { DefinitionHook } from "../../../library";
import { modelAround } from "../models/meta";
import { managerFromQuerySet, managerOfQuerySet } from "./generated";
import { managerFor } from "./model-managers";

/** `Books = Manager.from_queryset(BookQuerySet)` defines a class. An editor is led to the queryset. */
export const defineManager: DefinitionHook = (ctx, call) => {
  const [cls, queryset] = managerFromQuerySet(ctx, call) ?? [];
  const symbol = queryset?.scope?.parent?.symbol(queryset.name);
  return cls && symbol && { kind: "Class", fullName: cls.fullName, class: cls, symbol };
};

export const callFromQuerySet: CallHook = (ctx, { callee, at }, proceed) => {
  const node = at as ast.AnyNode;
  const made = node.kind === "Call" && modelAround(ctx) ? managerFromQuerySet(ctx, node) : undefined;
  return made && returning(proceed(callee), classObjectType(made[0]));
};

export const callAsManager: CallHook = (ctx, { callee, receiver }, proceed) => {
  const queryset = receiver && classObjectOf(proper(receiver));
  const manager = queryset && managerOfQuerySet(asHandle(queryset));
  return manager && returning(proceed(callee), unknownInstance(ctx.env, manager));
};

/** In a model's body, a manager that is given no model manages that one. */
export const constructManager: CallHook = (ctx, { callee }, proceed) => {
  const model = modelAround(ctx);
  if (model === undefined) return undefined;
  const result = proceed(callee);
  const made = proper(result.returns);
  if (made.kind !== "Instance" || made.args.length === 0 || !isAmbiguousNever(made.args[0])) return result;
  return returning(result, managerFor(ctx.env, asHandle(made.class), selfVariable(model)));
};
