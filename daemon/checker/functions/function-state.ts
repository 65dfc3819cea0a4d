// What the statements of a body need to know about their function.

import type { ModuleOptions } from "../../modules/options";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { functionFlags } from "../declarations/known-decorators";
import { isAnnotated } from "../declarations/signatures";

export class FunctionState {
  readonly isAsync: boolean;
  readonly isGenerator: boolean;

  constructor(
    readonly node: ast.FunctionDef | ast.Lambda,
    /** As declared: not wrapped in a coroutine. */
    readonly returns: Type,
    /** False for a body without annotations, where every expression has type Any. */
    readonly isChecked = true,
  ) {
    this.isAsync = node.kind === "FunctionDef" && node.isAsync;
    this.isGenerator = node.isGenerator;
  }
}

/** Whether the innermost function around a scope, if any, has its body checked. */
export function isCheckedScope(scope: Scope, options?: ModuleOptions): boolean {
  let outer: Scope | undefined = scope;
  while (outer !== undefined && outer.kind !== "function") outer = outer.parent;
  if (outer === undefined || scope.module.strict) return true;
  const node = outer.functionHeader;
  if (node.decorators.length > 0 && functionFlags(outer).isNoTypeCheck) return false;
  return isAnnotated(node) || (options ?? outer.module.options).checkUntypedDefs;
}
