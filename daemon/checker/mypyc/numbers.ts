// Floats and native integers, which compiled code holds as machine numbers.

import * as messages from "../../diagnostics/messages/mypyc";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { findMember } from "../classes/member-lookup";
import { report } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { functionShape } from "../declarations/function-groups";
import { lookupTarget } from "../declarations/lookup";
import { declaredReturnOf } from "../declarations/signatures";
import { constantInt } from "./constants";
import { declaresField, nativeAttributeOwner } from "./native-classes";
import {
  describeRepresentation,
  isBuiltin,
  nativeIntRange,
  OBJECT,
  type Representation,
  representationOf,
  variableRepresentation,
} from "./representation";
import { representationAt, type Site } from "./site";

/** A larger constant is an object, which is converted and checked only at run time. */
const MAX_SHORT_INT = 2n ** 62n;

/** How a target holds its value. Globals, items and the attributes of other classes hold objects. */
function storageOf(site: Site, target: ast.Name | ast.Attribute): Representation {
  const { ctx, seen } = site;
  if (target.kind === "Name") {
    const symbol = lookupTarget(ctx, target);
    if (!(symbol instanceof PySymbol) || symbol.scope.kind !== "function") return OBJECT;
    const type = seen.expressions.get(target);
    return type ? representationOf(type) : variableRepresentation(symbol);
  }
  const receiver = representationAt(site, target.object);
  const owner = receiver.kind === "instance" ? nativeAttributeOwner(receiver.class, target.name.id) : undefined;
  const member = owner && findMember(owner, target.name.id);
  if (member?.symbol === undefined) return OBJECT;
  if (member.form === "variable") return variableRepresentation(member.symbol);
  return representationOf(declaredReturnOf(functionShape(member.symbol).scopes[0]));
}

/** `value` is absent where a loop, a pattern or unpacking supplies it. */
export function checkStoredNumber(
  site: Site,
  target: ast.Name | ast.Attribute,
  value: ast.Expression | undefined,
  at: ast.Span,
): void {
  const storage = storageOf(site, target);
  if (value !== undefined) checkRange(site, value, storage, at);
  if (!isBuiltin(storage, "float")) return;
  const stored = site.seen.values.get(target);
  const given = value ? representationAt(site, value) : stored ? representationOf(stored) : OBJECT;
  if (isBuiltin(given, "int"))
    report(site.ctx, at, messages.intStoredAsFloat, target.kind === "Name" ? target.id : target.name.id);
}

/** Reports a constant that does not fit the native integer which it is converted to. */
export function checkRange(site: Site, value: ast.Expression, wanted: Representation, at: ast.Span): void {
  if (value.kind === "Tuple" && wanted.kind === "tuple" && wanted.items.length === value.items.length)
    for (const [index, item] of value.items.entries()) checkRange(site, item, wanted.items[index], at);
  const range = nativeIntRange(wanted);
  const constant = range && constantInt(site.ctx, value);
  if (range === undefined || constant === undefined || constant < -MAX_SHORT_INT || constant >= MAX_SHORT_INT) return;
  const [min, max] = range;
  if (constant < min || constant > max)
    report(site.ctx, at, messages.outOfRange, `${constant}`, describeRepresentation(wanted), `${min}`, `${max}`);
}

/** A constant beside a native integer is converted to its type. */
export function checkOperands(site: Site, left: ast.Expression, right: ast.Expression, at: ast.Span): void {
  checkRange(site, right, representationAt(site, left), at);
  checkRange(site, left, representationAt(site, right), at);
}

export function checkArithmetic(site: Site, node: ast.Binary | ast.AugmentedAssign): void {
  if (node.operator === "/" || node.operator === "**" || node.operator === "@") return;
  if (node.kind === "Binary") checkOperands(site, node.left, node.right, node);
  else checkOperands(site, node.target, node.value, node);
}

export function checkComparison(site: Site, node: ast.Compare): void {
  for (const [index, operator] of node.operators.entries()) {
    const [left, right] = node.operands.slice(index);
    if (operator === "is" || operator === "is not") continue;
    if (operator !== "in" && operator !== "not in") checkOperands(site, left, right, node);
    else if (right.kind === "Tuple" || right.kind === "List")
      for (const item of right.items) checkOperands(site, left, item, node);
  }
}

export function checkReturned(site: Site, value: ast.Expression, statement: ast.Return): void {
  const { scope } = site.ctx;
  // A generator or coroutine hands its result over as an object.
  if (scope.kind === "function" && !scope.functionHeader.isAsync && !scope.functionHeader.isGenerator)
    checkRange(site, value, representationOf(declaredReturnOf(scope)), statement);
}

/** For an assignment in a class body. A dataclass sets its fields in an `__init__` that is not compiled. */
export function checkClassDefault(site: Site, { targets: [target], value }: ast.Assign): void {
  const { scope } = site.ctx;
  const cls = classOfScope(scope);
  if (value === undefined || target.kind !== "Name" || !declaresField(cls, target.id)) return;
  if (!cls.decoratorNames.includes("dataclasses.dataclass"))
    checkRange(site, value, variableRepresentation(scope.symbol(target.id)), value);
}
