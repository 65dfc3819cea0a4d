// What the rules of special classes read from a class body: its statements, and the fields that they declare.

import * as messages from "../../diagnostics/messages/libraries";
import type { PySymbol, Scope } from "../../modules/scope";
import { possibleBlocks } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { type Context, report } from "../context";
import { forEachMention } from "./mentions";
import type { Qualifier } from "./qualifiers";
import { evaluateDeclaration } from "./variable-annotations";

export interface WrittenField {
  readonly symbol: PySymbol;
  readonly statement: ast.Assign;
}

/** The assignment in the class body that defines a name, if one does. */
export function definingAssignment(symbol: PySymbol): ast.Assign | undefined {
  const first = symbol.declarations[0];
  return first?.kind === "Variable" ? first.assignment : undefined;
}

/** The names that assignments in the class body define, in order. It depends on no other statement. */
export function assignedNames(scope: Scope): WrittenField[] {
  const fields: WrittenField[] = [];
  for (const name of scope.names) {
    const symbol = scope.symbol(name);
    const statement = definingAssignment(symbol);
    if (statement !== undefined) fields.push({ symbol, statement });
  }
  return fields;
}

export function isAnnotated({ annotation, annotationIsComment }: ast.Assign): boolean {
  return annotation !== undefined && !annotationIsComment;
}

/** The name in `name: type` or `name: type = value`. */
export function annotatedName(statement: ast.Statement): ast.Name | undefined {
  const target = statement.kind === "Assign" && isAnnotated(statement) ? statement.targets[0] : undefined;
  return target?.kind === "Name" ? target : undefined;
}

/** A class body's statements, with each `if` that static conditions decide replaced by its branch. */
export function certainStatements(scope: Scope, block: ast.Block = scope.code.body): ast.Statement[] {
  return block.flatMap((statement) => {
    const blocks = statement.kind === "If" ? possibleBlocks(statement, scope.code.source.conditions) : [];
    return blocks.length === 1 ? certainStatements(scope, blocks[0]) : [statement];
  });
}

/** `pass`, `...` or a docstring. */
export function isFiller(statement: ast.Statement): boolean {
  if (statement.kind !== "ExpressionStatement")
    return statement.kind === "Pass" || statement.kind === "InvalidStatement";
  return statement.value.kind === "Str" || statement.value.kind === "Ellipsis";
}

/** The annotation of a field that is a part of its class's own type, and so cannot mention `Self`. */
export function evaluateField(
  ctx: Context,
  annotation: ast.Expression,
  form: "named tuple" | "TypedDict",
  allowed: readonly Qualifier[],
): { type: Type; qualifiers: readonly Qualifier[] } {
  let mentionsSelf = false;
  forEachMention(ctx, annotation, ({ fullName }) => {
    mentionsSelf ||= fullName === "typing.Self";
  });
  if (mentionsSelf) {
    report(ctx, annotation, messages.selfInField, form);
    return { type: ERROR_ANY, qualifiers: [] };
  }
  const { type, qualifiers } = evaluateDeclaration(ctx, annotation, [...allowed, "Final", "ClassVar"]);
  const misplaced = qualifiers.find((qualifier) => !allowed.includes(qualifier));
  if (misplaced) report(ctx, annotation, messages.qualifierInField, misplaced, form);
  return { type: type === undefined || (type.kind === "Any" && type.notAType) ? ERROR_ANY : type, qualifiers };
}

/** Where a statement starts, counting the decorators of a function. */
export function startOf(statement: ast.Statement): ast.Span {
  if (statement.kind !== "FunctionDef" && statement.kind !== "ClassDef") return statement;
  return statement.kind === "FunctionDef" && statement.decorators.length > 0 ? statement.decorators[0] : statement.name;
}
