// What the rules are given: a place in a unit, and the types that the checker saw there while it ran that unit.

import { PySymbol, type Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { Context, type Observer } from "../context";
import { classOf, lookupName } from "../declarations/lookup";
import { variableFacts } from "../variables/declared-variables";
import { constantInt } from "./constants";
import {
  DICT,
  INT,
  instanceRepresentation,
  OBJECT,
  type Representation,
  representationOf,
  variableRepresentation,
} from "./representation";

/** It holds nodes, so it lives only as long as the run of its unit. */
export class SeenTypes implements Observer {
  readonly skipsUncheckedCode = true;
  readonly expressions = new Map<ast.Expression, Type>();
  /** By target, the type of the value that is stored there. */
  readonly values = new Map<ast.Expression, Type>();

  expression(ctx: Context, node: ast.Expression, type: Type): void {
    if (ctx.enclosingFunction?.isChecked !== false) this.expressions.set(node, type);
  }

  call(): void {}

  store(target: ast.Expression, value: Type): void {
    this.values.set(target, value);
  }
}

export interface Site {
  /** For names and reports. Nothing is inferred with it. */
  readonly ctx: Context;
  readonly seen: SeenTypes;
}

export function siteIn({ ctx, seen }: Site, scope: Scope): Site {
  return { ctx: new Context(ctx.run, scope, ctx.options, undefined, undefined, undefined, undefined), seen };
}

export function representationAt(site: Site, node: ast.Expression): Representation {
  const type = site.seen.expressions.get(node);
  return type === undefined ? evidentRepresentation(site.ctx, node) : representationOf(type);
}

/** mypyc also compiles what is not checked: unannotated functions, and code that types rule out. */
function evidentRepresentation(ctx: Context, node: ast.Expression): Representation {
  if (node.kind === "Dict") return DICT;
  if (node.kind === "Call") {
    const cls = classOf(ctx, node.callee);
    return cls ? instanceRepresentation(cls) : OBJECT;
  }
  if (constantInt(ctx, node) !== undefined) return INT;
  const symbol = node.kind === "Name" ? lookupName(ctx, node) : undefined;
  const isDeclared = symbol instanceof PySymbol && symbol.scope.isLocal && variableFacts(symbol).isAnnotated;
  return isDeclared ? variableRepresentation(symbol) : OBJECT;
}
