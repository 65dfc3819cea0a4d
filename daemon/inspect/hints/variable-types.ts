// The type of a variable at the assignment from which it is inferred, where the line does not already say it.

import type { Context } from "../../checker/context";
import { classOfScope } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { classOf, lookupTarget } from "../../checker/declarations/lookup";
import { PLAIN_LITERALS } from "../../checker/variables/checking-order";
import { variableFacts } from "../../checker/variables/declared-variables";
import { definedAttribute } from "../../checker/variables/first-assignment";
import { variableType } from "../../checker/variables/variable-types";
import type { VariableDeclaration } from "../../modules/outline";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { dropKnownValues } from "../../types/erase";
import { type ClassInfo, Holds, type Type } from "../../types/model";
import { inspectType } from "../../types/print";
import { someType } from "../../types/traverse";
import { contextAt, viewSite } from "../site-view";
import { nameOf, type Site } from "../sites";
import type { Hint } from "./inlay-hints";

export function variableHint(site: Site): Hint | undefined {
  const name = nameOf(site);
  if (name === undefined || name.id === "_") return undefined;
  const ctx = contextAt(site);
  const { node } = site;
  const symbol = node.kind === "Attribute" ? definedAttribute(site.scope, node) : lookupTarget(ctx, name);
  if (!(symbol instanceof PySymbol)) return undefined;
  const [first] = symbol.declarations;
  if (first?.name !== name || (first.kind !== "Variable" && first.kind !== "Attribute")) return undefined;
  if (!isInferred(symbol, first)) return undefined;
  const type = inferredType(site, symbol);
  if (type === undefined || type.kind === "Any" || isEvident(ctx, first.assignment?.value, type)) return undefined;
  // In a class body an annotation may make a field.
  const takesAnnotation = first.assignment?.targets.length === 1 && site.scope.kind !== "class";
  const canBeWritten = takesAnnotation && !someType(type, (part) => !isSpelledPlainly(ctx, part, name));
  return { kind: "type", offset: name.end, text: `: ${inspectType(type, 0)}`, canBeWritten };
}

function isInferred(symbol: PySymbol, { kind, assignment }: VariableDeclaration): boolean {
  if (assignment?.annotation || variableFacts(symbol).isAnnotated || entityOf(symbol).kind !== "Variable") return false;
  return kind === "Attribute" || symbol.scope.kind !== "class" || !classOfScope(symbol.scope).isEnum;
}

/** After `items = []` or `best = None`, later statements complete the type. */
function inferredType(site: Site, symbol: PySymbol): Type | undefined {
  const seen = viewSite(site, (view) => view.type());
  const mayBeCompleted = seen?.kind === "None" || (seen?.kind === "Instance" && (seen.holds & Holds.Any) !== 0);
  const whole = mayBeCompleted ? variableType(symbol) : undefined;
  const type = whole && whole.kind !== "Any" ? whole : seen;
  return type && dropKnownValues(type);
}

function isEvident(ctx: Context, value: ast.Expression | undefined, type: Type): boolean {
  if (value === undefined) return false;
  if (value.kind === "None") return type.kind === "None";
  if (value.kind === "FString" || PLAIN_LITERALS.has(value.kind === "Unary" ? value.operand.kind : value.kind))
    return true;
  const instance = type.kind === "Tuple" ? type.subclass : type.kind === "TypedDict" ? type.fallback : type;
  if (instance?.kind !== "Instance") return false;
  if (value.kind === "Attribute") return classOf(ctx, value.object) === instance.class;
  if (value.kind !== "Call" || (instance.args.length > 0 && value.callee.kind !== "Subscript")) return false;
  return classOf(ctx, value.callee.kind === "Subscript" ? value.callee.object : value.callee) === instance.class;
}

/** Whether the text of this part of a type means that part when it is evaluated at `at`. */
function isSpelledPlainly(ctx: Context, part: Type, { start }: ast.Span): boolean {
  const isInSight = (cls: ClassInfo): boolean =>
    classOf(ctx, { kind: "Name", start, end: start + cls.name.length, id: cls.name }) === cls;
  if (part.kind === "Tuple") return part.subclass === undefined;
  if (part.kind !== "Instance") return part.kind === "None" || part.kind === "Union";
  // A class may take no subscript at run time, and one of this module may be defined further down.
  const isSafe = ctx.scope.kind === "function" || BUILT_IN.test(part.class.fullName);
  return isSafe && isInSight(part.class);
}

const BUILT_IN = /^builtins\.(?:bool|bytes|complex|dict|float|frozenset|int|list|object|set|str|tuple)$/;
