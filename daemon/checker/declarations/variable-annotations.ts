// The annotation of a variable or a field, which qualifiers such as `Final` may wrap.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/annotations";
import { typeArgumentsOf, unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { type Context, isAtLeastPython, report } from "../context";
import { evaluateType, type TypeRules } from "./annotations";
import { enclosingClass } from "./lookup";
import { peelQualifiers, type Qualifier } from "./qualifiers";
import { isRenamedForm } from "./tolerated-types";

const VARIABLE: TypeRules = { place: "variable" };

export interface DeclaredType {
  /** None for a bare `Final`, `ClassVar` or `TypeAlias`. */
  readonly type: Type | undefined;
  readonly qualifiers: readonly Qualifier[];
}

export function evaluateDeclaration(
  ctx: Context,
  annotation: ast.Expression,
  allowed: readonly Qualifier[],
): DeclaredType {
  const { layers, inner } = peelQualifiers(ctx, annotation);
  const qualifiers: Qualifier[] = [];
  const outermost = layers.at(0);
  if (outermost && ctx.run.isUnit) {
    const isInAnnotated = outermost.node !== annotation && annotation.kind === "Subscript";
    const isRejected = isInAnnotated && (outermost.qualifier === "Final" || outermost.qualifier === "ClassVar");
    if (isRejected || isRenamedForm(ctx, unsubscripted(annotation))) report(ctx, annotation, tolerated("valid-type"));
  }
  for (const { qualifier, node } of layers) {
    const conflict = qualifiers.find((outer) => conflicts(outer, qualifier));
    const isFinalClassVar =
      (qualifier === "Final" || qualifier === "ClassVar") &&
      (conflict === "Final" || conflict === "ClassVar") &&
      conflict !== qualifier;
    if (isFinalClassVar && allowed.includes(qualifier)) {
      checkFinalClassVar(ctx, node, qualifier);
      qualifiers.push(qualifier);
    } else if (conflict) report(ctx, node, messages.nestedQualifier, qualifier, conflict);
    else if (!allowed.includes(qualifier))
      report(
        ctx,
        node,
        qualifier === "ClassVar" ? messages.classVarOutsideClass : messages.misplacedQualifier,
        qualifier,
      );
    else qualifiers.push(qualifier);
    const count = node.kind === "Subscript" ? typeArgumentsOf(node.index).length : 0;
    if (count > 1)
      report(ctx, node, qualifier === "Final" ? messages.qualifierTakesOne : messages.takesOneArgument, qualifier);
    else if (count === 0 && (qualifier === "Required" || qualifier === "NotRequired" || qualifier === "ReadOnly"))
      report(ctx, node, messages.takesOneArgument, qualifier);
  }
  return { type: inner && evaluateType(ctx, inner, ctx.run.classBeingMade ? undefined : VARIABLE), qualifiers };
}

/** A dataclass needs both words for a constant that is no field. Elsewhere `Final` already implies `ClassVar`. */
function checkFinalClassVar(ctx: Context, at: ast.Span, inner: Qualifier): void {
  if (inner === "Final" && enclosingClass(ctx.scope)?.decoratorNames.includes("dataclasses.dataclass")) return;
  report(ctx, at, isAtLeastPython(ctx, 13) ? messages.needlessFinalClassVar : messages.finalClassVar);
}

function conflicts(outer: Qualifier, inner: Qualifier): boolean {
  if (outer === "ReadOnly" || inner === "ReadOnly") return outer === inner || outer === "Final" || inner === "Final";
  return true;
}
