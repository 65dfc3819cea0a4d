// Picks parts out of nodes.

import type * as ast from "./tree";

export function encloses(outer: ast.Span, inner: ast.Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** From the keyword of a definition to its colon. */
export function headerSpan(node: ast.FunctionDef | ast.ClassDef): ast.Span {
  return { start: node.start, end: node.headerEnd };
}

/** `a.b.c` as text, or undefined for any other kind of expression. */
export function dottedName(expression: ast.Expression): string | undefined {
  let suffix = "";
  let current = expression;
  while (current.kind === "Attribute") {
    suffix = `.${current.name.id}${suffix}`;
    current = current.object;
  }
  return current.kind === "Name" ? current.id + suffix : undefined;
}

/** The path of an import, with its dots. */
export function joinedNames(names: readonly ast.Name[]): string {
  let joined = names.length > 0 ? names[0].id : "";
  for (let index = 1; index < names.length; index++) joined += `.${names[index].id}`;
  return joined;
}

/** The `list` of `list[int]`. Any other expression is its own. */
export function unsubscripted(node: ast.Expression): ast.Expression {
  return node.kind === "Subscript" ? node.object : node;
}

/** The arguments between a subscript's brackets. */
export function typeArgumentsOf(index: ast.Expression): readonly ast.Expression[] {
  return index.kind === "Tuple" ? index.items : [index];
}

export function keywordValue(args: readonly ast.Argument[], name: string): ast.Expression | undefined {
  return args.find((argument) => argument.name?.id === name)?.value;
}

/** The names that an assignment to this target binds. */
export function boundNames(target: ast.Expression): ast.Name[] {
  if (target.kind === "Name") return [target];
  if (target.kind === "Starred") return boundNames(target.value);
  return target.kind === "Tuple" || target.kind === "List" ? target.items.flatMap(boundNames) : [];
}

/** The name that a pattern itself binds, apart from those of its parts. */
export function capturedName(pattern: ast.AnyNode): ast.Name | undefined {
  if (pattern.kind === "AsPattern" || pattern.kind === "StarPattern") return pattern.name;
  return pattern.kind === "MappingPattern" ? pattern.rest : undefined;
}
