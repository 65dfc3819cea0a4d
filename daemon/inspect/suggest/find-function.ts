// Finds the function that `suggest` is asked about.

import { Module } from "../../modules/module";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { UsageError } from "../../workspace/usage-error";
import { linesOf } from "../positions";

/** `name` is dotted, such as `shop.Cart.add`. `from` is any module of the program. */
export function functionNamed(name: string, from: Module): Scope {
  const parts = name.split(".");
  for (let split = parts.length - 1; split > 0; split--) {
    const module = from.import(parts.slice(0, split).join("."));
    if (!(module instanceof Module)) continue;
    const found = functionsIn(module.scope).filter(({ fullName }) => fullName === name);
    if (found.length > 1) throw new UsageError(`${name} has several definitions; pick one with FILE:LINE`);
    if (found.length === 0)
      throw new UsageError(`the module ${module.name} defines no function ${parts.slice(split).join(".")}`);
    return found[0];
  }
  throw new UsageError(`cannot find the module of "${name}"; write MODULE.FUNCTION, MODULE.CLASS.METHOD or FILE:LINE`);
}

/** The last function that starts on or before the line, decorators included. */
export function functionAtLine(module: Module, line: number): Scope {
  const lines = linesOf(module);
  const found = functionsIn(module.scope).findLast((scope) => lines.lineOf(nodeOf(scope).headerStart) <= line);
  if (found === undefined) throw new UsageError(`no function of ${module.name} starts on or before line ${line}`);
  return found;
}

export function nodeOf(scope: Scope): ast.FunctionDef {
  return scope.code.node as ast.FunctionDef;
}

/** The outermost ones, methods included. */
export function functionsIn(scope: Scope): Scope[] {
  return scope.code.bindings.children.flatMap((child) => {
    if (child.kind === "function") return [scope.handleOf(child)];
    return child.kind === "class" ? functionsIn(scope.handleOf(child)) : [];
  });
}
