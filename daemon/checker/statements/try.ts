// `try` with its handlers, `else` and `finally`.

import { groupInStarHandler, notAnExceptionClass } from "../../diagnostics/messages/statements";
import type * as ast from "../../syntax/tree";
import { named } from "../../types/builtins";
import { AMBIGUOUS_NEVER, ERROR_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseVariables } from "../../types/erase";
import type { ProperType, Type } from "../../types/model";
import { classObjectOf, classOfValues, proper, relevantMembers, unpackedItemType } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { type Context, isAtLeastPython, report } from "../context";
import { inferExpression } from "../expressions/infer";
import { MergePoint } from "../narrowing/merge-point";
import { forgetNarrowing, recordDeletion, targetReference } from "../narrowing/reads-and-writes";
import { assignExceptionName } from "../variables/assignment";
import { checkBlock } from "./block";
import { checkPass, keepPasses } from "./passes";

/** A `finally` block is checked twice, which doubles with each one nested in it. Deeper ones are checked once. */
const MAX_REPEATED_FINALLY_DEPTH = 3;

export function checkTry(ctx: Context, statement: ast.Try): void {
  const { flow } = ctx;
  const { finalBody } = statement;
  if (finalBody.length === 0) {
    checkGuarded(ctx, statement);
    return;
  }
  // The `finally` block runs after every way out, but only a normal one leads on to the next statement.
  const start = flow.mark();
  const anyExit = new MergePoint(ctx.env, flow);
  catching(ctx, anyExit, () => checkGuarded(ctx, statement));
  const normalExit = flow.isUnreachable ? undefined : flow.changesSince(start);
  anyExit.arrive();
  anyExit.close();
  const entry = flow.mark();
  flow.finallyDepth++;
  const widest = checkPass(ctx, () => checkBlock(ctx, finalBody));
  const effect = flow.isUnreachable ? undefined : flow.changesSince(entry);
  flow.rewind(start, false);
  flow.replay(normalExit);
  if (flow.isUnreachable || flow.finallyDepth > MAX_REPEATED_FINALLY_DEPTH) {
    keepPasses(ctx, widest, []);
    flow.replay(effect);
  } else keepPasses(ctx, widest, [checkPass(ctx, () => checkBlock(ctx, finalBody))]);
  flow.finallyDepth--;
}

/** Runs `work`, where every state that an exception could interrupt leads to `catcher`. */
export function catching({ flow }: Context, catcher: MergePoint, work: () => void): void {
  catcher.arrive();
  flow.catchers.push(catcher);
  work();
  flow.catchers.pop();
}

function checkGuarded(ctx: Context, statement: ast.Try): void {
  const { flow } = ctx;
  const start = flow.mark();
  const end = new MergePoint(ctx.env, flow);
  const raised = new MergePoint(ctx.env, flow);
  catching(ctx, raised, () => checkBlock(ctx, statement.body));
  const completed = flow.isUnreachable ? undefined : flow.changesSince(start);
  raised.close();
  const handling = flow.mark();
  for (const handler of statement.handlers) {
    checkHandler(ctx, handler, statement.isStar);
    end.arrive();
    flow.rewind(handling, false);
  }
  flow.rewind(start, false);
  flow.replay(completed);
  checkBlock(ctx, statement.orElse);
  end.arrive();
  end.close();
}

function checkHandler(ctx: Context, { type, name, body }: ast.ExceptHandler, isStar: boolean): void {
  const caught = type && caughtType(ctx, type, isStar);
  const reference = name && targetReference(ctx, name);
  if (name && caught) {
    forgetNarrowing(ctx, name);
    assignExceptionName(ctx, name, caught);
  }

  checkBlock(ctx, body);
  if (name === undefined || reference === undefined) return;
  if (ctx.options.allowRedefinition) {
    reference.isRedefinable = true;
    recordDeletion(ctx, name);
  } else {
    forgetNarrowing(ctx, name);
    reference.isSpent = true;
  }
}

function caughtType(ctx: Context, node: ast.Expression, isStar: boolean): Type {
  const written = inferExpression(ctx, node);
  const caught: Type[] = [];
  for (const value of listedClasses(ctx.env, written)) {
    const type = instanceOfClass(ctx.env, value);
    if (type === undefined || !isSubtype(ctx.env, type, named(ctx.env, "builtins.BaseException"))) {
      report(ctx, node, notAnExceptionClass, value);
      return isStar ? named(ctx.env, "builtins.ExceptionGroup", [ERROR_ANY]) : ERROR_ANY;
    }
    const isGroup = isStar && classOfValues(ctx.env, type)?.derivesFrom("builtins.BaseExceptionGroup");
    if (isGroup) report(ctx, node, groupInStarHandler);
    caught.push(isGroup ? ERROR_ANY : type);
  }
  const type = caught.length === 0 ? AMBIGUOUS_NEVER : simplifiedUnion(ctx.env, caught);
  if (!isStar || !isAtLeastPython(ctx, 11)) return type;
  return named(
    ctx.env,
    isSubtype(ctx.env, type, named(ctx.env, "builtins.Exception"))
      ? "builtins.ExceptionGroup"
      : "builtins.BaseExceptionGroup",
    [type],
  );
}

/** Unlike `isinstance`, `except` does not look into nested tuples. */
function listedClasses(env: TypeEnvironment, type: Type): ProperType[] {
  const listed = relevantMembers(env, type).flatMap((member): readonly Type[] => {
    if (member.kind === "Tuple")
      return member.items.map((item) => (item.kind === "Unpack" ? unpackedItemType(env, item) : item));
    return member.kind === "Instance" && member.class.fullName === "builtins.tuple" ? member.args : [member];
  });
  return listed.flatMap((item) => relevantMembers(env, item)).filter(({ kind }) => kind !== "Never");
}

function instanceOfClass(env: TypeEnvironment, value: ProperType): Type | undefined {
  if (value.kind === "Any") return value;
  if (value.kind === "Type") return value.item;
  if (value.kind === "TypeVar") return instanceOfClass(env, proper(value.traits.bound));
  const info = classObjectOf(value);
  return info && eraseVariables(env, info.selfType);
}
