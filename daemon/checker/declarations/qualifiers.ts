// `Final`, `ClassVar` and the other words that qualify a declaration and are no part of its type.

import { parseStringAnnotation } from "../../syntax/parser";
import type * as ast from "../../syntax/tree";
import type { Context } from "../context";
import { fullNameOf } from "./lookup";

export type Qualifier = "Final" | "ClassVar" | "InitVar" | "Required" | "NotRequired" | "ReadOnly" | "TypeAlias";

export const QUALIFIERS: ReadonlyMap<string, Qualifier> = new Map<string, Qualifier>([
  ["typing.Final", "Final"],
  ["typing.ClassVar", "ClassVar"],
  ["dataclasses.InitVar", "InitVar"],
  ["typing.Required", "Required"],
  ["typing.NotRequired", "NotRequired"],
  ["typing.ReadOnly", "ReadOnly"],
  ["typing.TypeAlias", "TypeAlias"],
]);

export interface Qualified {
  /** Outermost first. */
  readonly layers: readonly { readonly qualifier: Qualifier; readonly node: ast.Expression }[];
  /** What the qualifiers wrap. None where the innermost is bare. */
  readonly inner: ast.Expression | undefined;
}

export function peelQualifiers(ctx: Context, annotation: ast.Expression): Qualified {
  const layers: { qualifier: Qualifier; node: ast.Expression }[] = [];
  let inner: ast.Expression = annotation;
  for (let node: ast.Expression | undefined = annotation; node !== undefined; ) {
    if (node.kind === "Str") {
      node = parseStringAnnotation(node);
      continue;
    }
    const name = fullNameOf(ctx, node.kind === "Subscript" ? node.object : node) ?? "";
    const first: ast.Expression | undefined = node.kind === "Subscript" ? typeArgumentsOf(node.index)[0] : undefined;
    const qualifier = QUALIFIERS.get(name);
    if (qualifier !== undefined) {
      layers.push({ qualifier, node });
      if (first === undefined) return { layers, inner: undefined };
      inner = first;
    } else if (name !== "typing.Annotated") break;
    node = first;
  }
  return { layers, inner };
}

export function qualifiersOf(ctx: Context, annotation: ast.Expression): readonly Qualifier[] {
  return peelQualifiers(ctx, annotation).layers.map(({ qualifier }) => qualifier);
}

/** The arguments between a subscript's brackets. */
export function typeArgumentsOf(index: ast.Expression): readonly ast.Expression[] {
  return index.kind === "Tuple" ? index.items : [index];
}
