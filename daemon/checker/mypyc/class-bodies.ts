// Where a class may stand, and which statements its body may hold.

import * as messages from "../../diagnostics/messages/mypyc";
import { memoize } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { type Context, report } from "../context";
import { isFiller } from "../declarations/class-body";
import { classOfScope } from "../declarations/class-handle";

/** Whether it stands in the body of the scope around it, and under no `if`, `try` or other statement. */
export const standsDirectly = memoize({
  name: "stands directly",
  compute: (definition: Scope): boolean => definition.parent?.code.body.includes(definition.header) === true,
});

/** Whether mypyc gets as far as the body of an outermost function. It looks into no statement that it refuses. */
export function isInCompilablePlace(definition: Scope): boolean {
  const { parent } = definition;
  if (parent?.kind !== "class") return true;
  return parent.parent?.kind === "module" && standsDirectly(parent) && standsDirectly(definition);
}

/** Returns whether it is allowed. */
export function checkClassBodyStatement(ctx: Context, statement: ast.Statement): boolean {
  if (statement.kind === "FunctionDef" || isFiller(statement)) return true;
  const cls = classOfScope(ctx.scope);
  // Their bodies are lists of fields, with rules of their own.
  if (cls.isTypedDict || cls.declaresNamedTuple) return statement.kind === "Assign";
  if (statement.kind === "ClassDef") report(ctx, statement.name, messages.nestedClass, statement.name.id);
  else if (statement.kind !== "Assign") report(ctx, statement, messages.statementInClassBody);
  else if (statement.targets.length > 1) report(ctx, statement, messages.chainedAssignmentInClassBody);
  else if (statement.targets[0].kind !== "Name") report(ctx, statement, messages.targetInClassBody);
  else return true;
  return false;
}
