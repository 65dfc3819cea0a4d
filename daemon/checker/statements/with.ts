// `with` and `async with`, including managers that swallow exceptions.

import { asyncOutsideCoroutine, unevenWithComment } from "../../diagnostics/messages/statements";
import { boundNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { SPECIAL_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { isInstanceOf, literalOf, proper, unpackIndex } from "../../types/shape";
import { typedArgument } from "../calls/arguments";
import { callMethod } from "../calls/call";
import { type Context, isInCoroutine, report } from "../context";
import { awaitedType } from "../expressions/awaiting";
import { checkNotAny, inferExpression } from "../expressions/infer";
import { MergePoint } from "../narrowing/merge-point";
import { forgetNarrowing } from "../narrowing/reads-and-writes";
import { assignExceptionName, assignType } from "../variables/assignment";
import { checkBlock } from "./block";
import { catching } from "./try";

export function checkWith(ctx: Context, statement: ast.With): void {
  if (statement.isAsync && !isInCoroutine(ctx)) report(ctx, statement, asyncOutsideCoroutine, "with");
  checkTypeComment(ctx, statement);
  let swallows = false;
  for (const item of statement.items) swallows = swallowsExceptions(ctx, checkItem(ctx, statement, item)) || swallows;
  if (!swallows) {
    checkBlock(ctx, statement.body);
    return;
  }
  const end = new MergePoint(ctx.env, ctx.flow);
  catching(ctx, end, () => checkBlock(ctx, statement.body));
  end.arrive();
  end.close();
}

/** Gives what the manager's exit method returns. */
function checkItem(ctx: Context, statement: ast.With, { manager, target }: ast.WithItem): Type {
  const { isAsync } = statement;
  const type = inferExpression(ctx, manager);
  const call = (name: string, argumentCount: number): Type => {
    const args = Array.from({ length: argumentCount }, () => typedArgument(SPECIAL_ANY, manager));
    const { returns } = callMethod(ctx, type, isAsync ? `__a${name}__` : `__${name}__`, args, manager);
    return isAsync ? awaitedType(ctx, returns, manager) : returns;
  };
  const entered = call("enter", 0);
  if (target !== undefined) bindTarget(ctx, statement, target, entered, manager);
  return call("exit", 3);
}

function bindTarget(ctx: Context, statement: ast.With, target: ast.Expression, type: Type, at: ast.Span): void {
  checkNotAny(ctx, type, at);
  const isPrivate = (name: ast.Expression): name is ast.Name =>
    name.kind === "Name" && statement.typeComment === undefined && isPrivateToEachWith(ctx, name);
  const whole = proper(type);
  if (isPrivate(target)) {
    forgetNarrowing(ctx, target);
    assignExceptionName(ctx, target, type);
  } else if (
    target.kind === "Tuple" &&
    whole.kind === "Tuple" &&
    whole.items.length === target.items.length &&
    unpackIndex(whole.items) < 0 &&
    target.items.some(isPrivate) &&
    !target.items.some(({ kind }) => kind === "Starred")
  )
    for (const [index, item] of target.items.entries()) bindTarget(ctx, statement, item, whole.items[index], at);
  else assignType(ctx, target, type, at, typeCommentFor(statement, target));
}

function targetsOf({ items }: ast.With): ast.Expression[] {
  return items.flatMap((item) => item.target ?? []);
}

/** With several targets, a type comment lists one type for each. */
function commentedTypes(statement: ast.With): readonly ast.Expression[] {
  const { typeComment } = statement;
  if (typeComment === undefined) return [];
  return typeComment.kind === "Tuple" && targetsOf(statement).length > 1 ? typeComment.items : [typeComment];
}

function checkTypeComment(ctx: Context, statement: ast.With): void {
  if (statement.typeComment === undefined) return;
  const [types, targets] = [commentedTypes(statement).length, targetsOf(statement).length];
  if (types !== targets) report(ctx, statement, unevenWithComment, types, targets);
}

function typeCommentFor(statement: ast.With, target: ast.Expression): ast.Expression | undefined {
  const [types, targets] = [commentedTypes(statement), targetsOf(statement)];
  return types.length === targets.length ? types[targets.indexOf(target)] : undefined;
}

/** `-> bool | None` is how most managers that never swallow are declared, so it does not count. */
function swallowsExceptions(ctx: Context, exitResult: Type): boolean {
  const result = proper(exitResult);
  const known = literalOf(result)?.value;
  return known === undefined ? ctx.options.strictOptional && isInstanceOf(result, "builtins.bool") : known === true;
}

/**
 * A name that several `with` statements bind, and that is used nowhere outside them, is a new variable in each.
 * One of them that lies within another assigns the outer one's variable.
 */
function isPrivateToEachWith(ctx: Context, name: ast.Name): boolean {
  if (ctx.options.allowRedefinition) return false;
  const declarations = ctx.scope.lookup(name.id)?.declarations ?? [];
  if (declarations.length < 2) return false;
  const { body, bindings } = ctx.scope.code;
  // A nested scope or a star import could use the name unseen.
  if (bindings.children.length > 0 || bindings.starImports.length > 0) return false;
  let isUsedOutside = false;
  let isOutermost = false;
  const visit = (node: ast.AnyNode): void => {
    if (node.kind === "Name") isUsedOutside ||= node.id === name.id;
    else if (node.kind !== "With") forEachChild(node, visit);
    else {
      const bound = targetsOf(node)
        .flatMap(boundNames)
        .filter(({ id }) => id === name.id);
      isOutermost ||= bound.includes(name);
      if (bound.length > 0) visit(node.items[0].manager);
      else forEachChild(node, visit);
    }
  };
  body.forEach(visit);
  return (
    isOutermost &&
    !isUsedOutside &&
    declarations.every(({ statement: { kind } }) => kind === "With" || kind === "Assign" || kind === "For")
  );
}
