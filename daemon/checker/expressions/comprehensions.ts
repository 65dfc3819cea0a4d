// Comprehensions and generator expressions.

import * as messages from "../../diagnostics/messages/expressions";
import { boundNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { SPECIAL_ANY } from "../../types/create";
import { Holds, type Type } from "../../types/model";
import { expressionArgument } from "../calls/arguments";
import { type Context, type InlineScope, InlineVariable, isInCoroutine, report } from "../context";
import { assumeCondition, inTemporaryFrame } from "../narrowing/conditions";
import { assignType } from "../variables/assignment";
import { type DisplayForm, solveDisplay } from "./displays";
import { checkNotAny, inferExpression } from "./infer";
import { iteratedType } from "./iteration";

const formOf = (className: string, noun: string, width: 1 | 2 = 1): DisplayForm => ({
  className,
  width,
  noun,
  message: messages.wrongComprehensionItem,
});

const FORMS = {
  list: formOf("builtins.list", "list"),
  set: formOf("builtins.set", "set"),
  dict: formOf("builtins.dict", "dict", 2),
  generator: formOf("typing.Generator", "generator"),
};
const ASYNC_GENERATOR = formOf("typing.AsyncGenerator", "generator");

interface ComprehensionScope extends InlineScope {
  readonly isGenerator: boolean;
}

export function inferComprehension(outer: Context, node: ast.Comprehension, expected: Type | undefined): Type {
  const variables = new Map<string, InlineVariable>();
  const scope: ComprehensionScope = {
    kind: "comprehension",
    variables,
    parent: outer.inline,
    isGenerator: node.form === "generator",
  };
  const ctx = outer.inInlineScope(scope);
  if (node.form !== "generator" && !mayAwait(outer) && node.clauses.some(({ isAsync }) => isAsync)) {
    report(outer, node, messages.asyncComprehensionInPlainFunction);
  }
  return inTemporaryFrame(ctx, () => {
    for (const clause of node.clauses) {
      // The first iterable is evaluated outside the comprehension's scope.
      const iterable = inferExpression(clause === node.clauses[0] ? outer : ctx, clause.iterable);
      const item = iteratedType(ctx, iterable, clause.iterable, clause.isAsync);
      for (const name of boundNames(clause.target))
        if (!variables.has(name.id)) variables.set(name.id, new InlineVariable(name, undefined));
      checkNotAny(ctx, item, node);
      assignType(ctx, clause.target, isDiscarded(ctx, clause.target, item) ? SPECIAL_ANY : item, node);
      // `for key in ("a", "b")` gives keys that a TypedDict accepts.
      const variable = clause.target.kind === "Name" ? variables.get(clause.target.id) : undefined;
      if (variable?.declaredAt === clause.target && item.kind !== "Tuple" && item.holds & Holds.KnownValue)
        variable.type = item;
      for (const condition of clause.conditions) assumeCondition(ctx, condition);
    }
    const parts = (node.key === undefined ? [node.element] : [node.key, node.element]).map((part) =>
      expressionArgument(part),
    );
    return solveDisplay(
      ctx,
      node.form === "generator" && isAsynchronous(node) ? ASYNC_GENERATOR : FORMS[node.form],
      parts,
      node,
      expected,
    );
  });
}

/** As in mypy, `_` keeps no type in a body that is checked once for each value of a restricted type variable. */
function isDiscarded(ctx: Context, target: ast.Expression, item: Type): boolean {
  if (target.kind !== "Name" || target.id !== "_") return false;
  return item.kind === "Never" || ctx.run.variables.specialization !== undefined;
}

/** A comprehension cannot bind a name of a class body. A lambda around it would own the name. */
export function checkWalrusPlace(ctx: Context, node: ast.Walrus): void {
  if (ctx.scope.kind !== "class" || ctx.inline === undefined) return;
  let outer: InlineScope | undefined = ctx.inline;
  while (outer?.kind === "comprehension") outer = outer.parent;
  if (outer === undefined) report(ctx, node, messages.walrusInClassComprehension);
}

/** A generator expression runs later, so it may await even in a plain function. */
export function mayAwait(ctx: Context): boolean {
  for (let scope = ctx.inline; scope?.kind === "comprehension"; scope = scope.parent)
    if ((scope as ComprehensionScope).isGenerator) return true;
  return isInCoroutine(ctx);
}

function isAsynchronous({ element, clauses }: ast.Comprehension): boolean {
  return (
    hasAwait(element) ||
    clauses.some(
      (clause, index) => clause.isAsync || (index > 0 && hasAwait(clause.iterable)) || clause.conditions.some(hasAwait),
    )
  );
}

function hasAwait(node: ast.AnyNode): boolean {
  let found = node.kind === "Await";
  forEachChild(node, (child) => {
    found ||= hasAwait(child);
  });
  return found;
}
