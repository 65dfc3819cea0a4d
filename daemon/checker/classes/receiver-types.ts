// The type of a method's unannotated `self` or `cls` inside its body.

import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { selfVariable, typeType } from "../../types/create";
import type { Type } from "../../types/model";
import { type Context, startRun } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/known-decorators";
import { fullNameOf } from "../declarations/lookup";
import { forEachMention } from "../declarations/mentions";

/**
 * The specification makes it `Self`, and mypy makes it the class. So it is the class, except in a body that holds a
 * value against `Self`, where mypy would reject what the specification accepts. `declared` is the first parameter's type.
 */
export function receiverTypeInBody(method: Scope, declared: Type): Type {
  if (method.parent?.kind !== "class" || (declared.kind === "Type" ? declared.item : declared).kind === "TypeVar")
    return declared;
  const { node, source } = method.code;
  if (node?.kind !== "FunctionDef" || !source.tree.text.slice(node.headerEnd, node.end).includes("Self"))
    return declared;
  const { annotation, parameterKind, name } = node.parameters[0];
  if (annotation !== undefined || parameterKind === "*args" || parameterKind === "**kwargs") return declared;
  const cls = classOfScope(method.parent);
  if (cls.isFinal || (functionFlags(method).binding === "static" && method.name !== "__new__")) return declared;
  const ctx = startRun(method);
  if (!node.body.some((statement) => holdsAgainstSelf(ctx, statement, name.id))) return declared;
  return declared.kind === "Type" ? typeType(selfVariable(cls)) : selfVariable(cls);
}

/** Whether `typing.Self` is in an asserted type, or in that of a parameter or of a variable that is given the receiver. */
function holdsAgainstSelf(ctx: Context, node: ast.AnyNode, receiver: string): boolean {
  if (node.kind === "ClassDef") return false;
  if (node.kind === "Assign" && node.annotation && node.value && namesSelf(ctx, node.annotation))
    return someNode(node.value, (part) => part.kind === "Name" && part.id === receiver);
  if (node.kind === "Parameter" && node.annotation) return namesSelf(ctx, node.annotation);
  if (node.kind === "Call" && node.args.length === 2 && fullNameOf(ctx, node.callee)?.endsWith(".assert_type"))
    return namesSelf(ctx, node.args[1].value);
  return someChild(node, (child) => holdsAgainstSelf(ctx, child, receiver));
}

function namesSelf(ctx: Context, annotation: ast.Expression): boolean {
  let isFound = false;
  forEachMention(ctx, annotation, ({ fullName }) => {
    isFound ||= fullName === "typing.Self";
  });
  return isFound;
}

function someNode(node: ast.AnyNode, test: (node: ast.AnyNode) => boolean): boolean {
  return test(node) || someChild(node, (child) => someNode(child, test));
}

function someChild(node: ast.AnyNode, test: (child: ast.AnyNode) => boolean): boolean {
  let isFound = false;
  forEachChild(node, (child) => {
    isFound ||= test(child);
  });
  return isFound;
}
