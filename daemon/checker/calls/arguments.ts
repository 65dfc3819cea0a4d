// The arguments of a call: written expressions, or bare types where a rule makes the call up.

import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";

export interface CallArgument {
  readonly form: ast.ArgumentForm;
  readonly name: string | undefined;
  readonly value: ast.Expression | undefined;
  /** Set where there is no expression. */
  readonly type: Type | undefined;
  readonly at: ast.Span;
}

export function argumentsOf(call: { readonly args: readonly ast.Argument[] }): CallArgument[] {
  return call.args.map(({ form, name, value }) => ({ form, name: name?.id, value, type: undefined, at: value }));
}

export function typedArgument(type: Type, at: ast.Span, name?: string): CallArgument {
  return { form: name === undefined ? "positional" : "keyword", name, value: undefined, type, at };
}

export function expressionArgument(node: ast.Expression, form: ast.ArgumentForm = "positional"): CallArgument {
  return { form, name: undefined, value: node, type: undefined, at: node };
}

export function isStarred({ form }: CallArgument): boolean {
  return form === "*" || form === "**";
}
