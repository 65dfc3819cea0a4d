// `Final`, `ClassVar` and the other words that qualify a declaration and are no part of its type.

import { parseStringAnnotation } from "../../syntax/parser";
import { typeArgumentsOf, unsubscripted } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { Context } from "../context";
import { fullNameOf } from "./lookup";

export type Qualifier = "Final" | "ClassVar" | "InitVar" | "Required" | "NotRequired" | "ReadOnly" | "TypeAlias";

const QUALIFIERS: ReadonlyMap<string, Qualifier> = new Map<string, Qualifier>([
  ["typing.Final", "Final"],
  ["typing.ClassVar", "ClassVar"],
  ["dataclasses.InitVar", "InitVar"],
  ["typing.Required", "Required"],
  ["typing.NotRequired", "NotRequired"],
  ["typing.ReadOnly", "ReadOnly"],
  ["typing.TypeAlias", "TypeAlias"],
]);

export const ALL_QUALIFIERS: readonly Qualifier[] = [...QUALIFIERS.values()];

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
    const name = fullNameOf(ctx, unsubscripted(node)) ?? "";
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
