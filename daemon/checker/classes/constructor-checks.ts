// What the typing specification demands of constructors beyond the one signature that a class object has.

import {
  classVariablesInInitSelf,
  noConstructorForArguments,
  skippedConstructorFails,
  wrongTupleLength,
} from "../../diagnostics/messages/classes";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { tupleOf } from "../../types/builtins";
import { SPECIAL_ANY, tuple, unpack } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { ProperType, Type } from "../../types/model";
import { classObjectOf, proper, signaturesOf } from "../../types/shape";
import { isSameType, isSubtype } from "../../types/subtype";
import { typeVariablesIn } from "../../types/traverse";
import { argumentsOf } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { type Context, isEnabled, report } from "../context";
import { tryEvaluateType } from "../declarations/annotations";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { signatureOf } from "../declarations/signatures";
import { inferExpression } from "../expressions/infer";
import type { Attempt } from "../reporter";
import { instanceBehind } from "./class-attributes";
import { constructorFrom, constructorsFor, decidingMethod, metaclassCall } from "./constructors";
import { findMember } from "./member-lookup";

/** For a call whose callee has been checked. */
export function checkConstructorCall(ctx: Context, node: ast.Call, callee: ProperType): void {
  const info = callee.kind === "Type" ? instanceBehind(ctx.env, callee.item)?.class : classObjectOf(callee);
  if (info === undefined || info.isTypedDict) return;
  if (info.tupleItems !== undefined) checkTupleLength(ctx, node, asHandle(info));
  if (isEnabled(ctx, "spec-call")) checkAllSteps(ctx, node, callee, asHandle(info));
}

/** `tuple.__new__` takes any iterable, but one of a known length must have the length of the class that it becomes. */
function checkTupleLength(ctx: Context, node: ast.Call, cls: ClassHandle): void {
  const [only] = node.args;
  if (node.args.length !== 1 || only.form !== "positional") return;
  if (decidingMethod(ctx.env, cls)?.owner.fullName !== "builtins.tuple") return;
  const given = proper(withoutTrace(ctx, () => inferExpression(ctx, only.value)).result);
  const items = cls.tupleItems ?? [];
  const shape = tuple(
    items.map((item) => (item.kind === "Unpack" ? unpack(tupleOf(ctx.env, SPECIAL_ANY)) : SPECIAL_ANY)),
  );
  if (given.kind === "Tuple" && !isSubtype(ctx.env, given, shape))
    report(ctx, only.value, wrongTupleLength, cls.name, tuple(items), given);
}

function checkAllSteps(ctx: Context, node: ast.Call, calleeType: Type, cls: ClassHandle): void {
  const steps = otherSteps(ctx.env, cls);
  if (steps.length === 0 && node.callee.kind !== "Subscript") return;
  const accepts = (signature: Type): boolean =>
    !withoutTrace(ctx, () => checkCall(ctx, signature, argumentsOf(node), node)).hasErrors;
  if (!accepts(calleeType)) return;
  for (const [name, signature] of steps) {
    if (!accepts(signature)) report(ctx, node, skippedConstructorFails, cls.name, name);
  }
  const applied = node.callee.kind === "Subscript" ? tryEvaluateType(ctx, node.callee) : undefined;
  if (
    applied?.kind === "Instance" &&
    applied.class === cls &&
    constructorsFor(ctx.env, applied)?.includes(true) === false
  ) {
    report(ctx, node, noConstructorForArguments, applied);
  }
}

/** For reading arguments once more, when a `:=` among them has had its effect. */
function withoutTrace<Result>(ctx: Context, work: () => Result): Attempt<Result> {
  const { flow, run } = ctx;
  const { isUnreachable } = flow;
  const { observer, expressionTypes } = run;
  const mark = flow.mark();
  const catchers = flow.catchers.splice(0);
  run.observer = run.expressionTypes = undefined;
  const attempt = ctx.reporter.attempt(work);
  Object.assign(run, { observer, expressionTypes });
  flow.catchers.push(...catchers);
  flow.rewind(mark, isUnreachable);
  return attempt;
}

/** Python runs the metaclass's `__call__`, then `__new__`, then `__init__`, all with the same arguments. */
function otherSteps(env: TypeEnvironment, cls: ClassHandle): [name: string, signature: Type][] {
  const steps: [string, Type][] = [];
  const call = metaclassCall(env, cls);
  if (call?.takesOver) return steps;
  if (call) steps.push(["its metaclass's __call__", call.signature]);
  const deciding = decidingMethod(env, cls);
  const other = deciding && findMember(cls, deciding.name === "__init__" ? "__new__" : "__init__");
  if (!deciding || !other || other.owner.module.isTypeshed) return steps;
  const signature = constructorFrom(env, cls, other);
  const first = constructorFrom(env, cls, deciding);
  const makesInstance =
    first && signaturesOf(first).every(({ returns }) => instanceBehind(env, returns)?.class.mro.includes(cls));
  if (signature && makesInstance) steps.push([`${other.owner.name}.${other.name}`, signature]);
  return steps;
}

/** The annotation of `self` in `__init__` decides the class's arguments, so it cannot be written in terms of them. */
export function checkInitReceiver(ctx: Context, scope: Scope, cls: ClassHandle, at: ast.Span): void {
  if (scope.name !== "__init__" || ctx.module.isStub || !isEnabled(ctx, "spec-generic")) return;
  const self = signatureOf(scope).parameters[0]?.type;
  if (self?.kind !== "Instance" || isSameType(ctx.env, self, cls.selfType)) return;
  const own = typeVariablesIn(self).find(({ owner }) => owner === cls.key);
  if (own) report(ctx, at, classVariablesInInitSelf, own.name);
}
