// The type of a method's unannotated `self` or `cls` inside its body.

import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { selfVariable, typeType } from "../../types/create";
import type { Type } from "../../types/model";
import { classOfScope } from "../declarations/class-handle";
import { functionFlags } from "../declarations/known-decorators";

/**
 * The specification makes it `Self`, and mypy makes it the class. The two can be told apart only by code that names
 * `Self`, so that is where it is `Self`. `declared` is the type of the function's first parameter.
 */
export function receiverTypeInBody(method: Scope, declared: Type): Type {
  if (method.parent?.kind !== "class" || (declared.kind === "Type" ? declared.item : declared).kind === "TypeVar")
    return declared;
  const { node, source } = method.code;
  if (node?.kind !== "FunctionDef" || !source.tree.text.slice(node.headerEnd, node.end).includes("Self"))
    return declared;
  const { annotation, parameterKind } = node.parameters[0];
  if (annotation !== undefined || parameterKind === "*args" || parameterKind === "**kwargs") return declared;
  const cls = classOfScope(method.parent);
  const isStatic = functionFlags(method).binding === "static" && method.name !== "__new__";
  if (isStatic || cls.isFinal || !node.body.some(namesSelf)) return declared;
  return declared.kind === "Type" ? typeType(selfVariable(cls)) : selfVariable(cls);
}

function namesSelf(node: ast.AnyNode): boolean {
  if (node.kind === "Name") return node.id === "Self";
  if (node.kind === "Attribute" && node.name.id === "Self") return true;
  if (node.kind === "Str") return node.value === "Self";
  let isFound = false;
  if (node.kind !== "ClassDef") {
    forEachChild(node, (child) => {
      isFound ||= namesSelf(child);
    });
  }
  return isFound;
}
