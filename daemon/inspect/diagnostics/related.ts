// The definition that an error is at odds with: the callee, the overridden member, the declaration.

import { findMember, inheritedMember } from "../../checker/classes/member-lookup";
import { asHandle, classOfScope } from "../../checker/declarations/class-handle";
import { lookupTarget } from "../../checker/declarations/lookup";
import { FunctionHandle } from "../../checker/declarations/signatures";
import type { Report } from "../../checker/reporter";
import type { Module } from "../../modules/module";
import { PySymbol, type Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import type { CallableType, Type } from "../../types/model";
import { classObjectOf } from "../../types/shape";
import { ownersOf } from "../attributes";
import type { Observation } from "../observation";

/** It holds handles and no offsets, so it stays right when the definition moves. */
export type Relative =
  | { readonly kind: "symbol"; readonly symbol: PySymbol; readonly role: string }
  | { readonly kind: "definition" | "return"; readonly scope: Scope }
  | { readonly kind: "parameter"; readonly scope: Scope; readonly name: string };

/** The nodes of a unit that enclose a span, innermost first. */
function nodesAround(unit: Scope, span: ast.Span): ast.AnyNode[] {
  const around: ast.AnyNode[] = [];
  const visit = (node: ast.AnyNode): void => {
    if (!encloses({ start: "headerStart" in node ? node.headerStart : node.start, end: node.end }, span)) return;
    around.unshift(node);
    forEachChild(node, visit);
  };
  const { node, body } = unit.code;
  for (const top of node ? [node] : body) visit(top);
  return around;
}

const symbolAs = (symbol: unknown, role: string): Relative | undefined =>
  symbol instanceof PySymbol ? { kind: "symbol", symbol, role } : undefined;

export function relativeOf(report: Report, unit: Scope, observation: Observation): Relative | undefined {
  const { at, scope } = report;
  switch (report.message.code) {
    case "arg-type":
    case "call-arg":
    case "call-overload":
      return calleeOf(report, nodesAround(unit, at), observation);
    case "assignment":
      return overriddenBy(scope, nodesAround(unit, at)) ?? assignedBy(nodesAround(unit, at), observation);
    case "override":
    case "mutable-override":
    case "explicit-override":
      return overriddenBy(scope, nodesAround(unit, at));
    case "no-redef": {
      const name = nameDefinedBy(nodesAround(unit, at));
      return symbolAs(name && scope.lookup(name), "is first defined here");
    }
    case "return-value":
      return scope.kind === "function" ? { kind: "return", scope } : undefined;
    default:
      return undefined;
  }
}

function calleeOf(report: Report, around: readonly ast.AnyNode[], observation: Observation): Relative | undefined {
  const isAboutArgument = report.message.code === "arg-type";
  const call = around.find(
    (node): node is ast.Call => node.kind === "Call" && !(isAboutArgument && node === report.at),
  );
  const index = call?.args.findIndex((one) => encloses(one, report.at)) ?? -1;
  const argument = call?.args[index];
  // An operator within an argument gives this code too.
  if (call === undefined || (isAboutArgument && report.at !== argument && report.at !== argument?.value))
    return undefined;
  const [observed, other] = observation.calls.get(call) ?? [];
  const callee = observed?.callee ?? firstSignature(typeOf(call.callee, observation));
  if (callee === undefined || other !== undefined) return undefined;
  const mapsArguments = isAboutArgument && observed?.argumentTypes.length === call.args.length;
  const name = mapsArguments
    ? callee.parameters[observed.argumentsOf.findIndex((of) => of.includes(index))]?.name
    : undefined;
  const { definition } = callee;
  if (definition instanceof FunctionHandle) {
    const { scope } = definition;
    return name ? { kind: "parameter", scope, name } : { kind: "definition", scope };
  }
  // The constructor is generated from the fields.
  const cls = classObjectOf(callee);
  const owner = cls && asHandle(cls);
  const field = owner && name ? symbolAs(findMember(owner, name)?.symbol, "is declared here") : undefined;
  return field ?? (owner?.scope && { kind: "definition", scope: owner.scope });
}

function typeOf(node: ast.Expression, { expressions }: Observation): Type | undefined {
  return [...(expressions.get(node)?.types.values() ?? [])][0];
}

function firstSignature(type: Type | undefined): CallableType | undefined {
  if (type?.kind === "Overloaded") return type.items[0];
  return type?.kind === "Callable" ? type : undefined;
}

function nameDefinedBy(around: readonly ast.AnyNode[]): string | undefined {
  for (const node of around) {
    if (node.kind === "FunctionDef" || node.kind === "ClassDef" || node.kind === "TypeAlias") return node.name.id;
    if (node.kind === "Assign") return node.targets[0].kind === "Name" ? node.targets[0].id : undefined;
    if (node.kind === "Import" || node.kind === "ImportFrom") return undefined;
  }
  return undefined;
}

function overriddenBy(scope: Scope, around: readonly ast.AnyNode[]): Relative | undefined {
  const name = scope.kind === "class" ? nameDefinedBy(around) : undefined;
  const base = name === undefined ? undefined : inheritedMember(classOfScope(scope), name);
  return symbolAs(base?.symbol, `is defined here in "${base?.owner.name}"`);
}

function assignedBy(around: readonly ast.AnyNode[], observation: Observation): Relative | undefined {
  const statement = around.find((node) => node.kind === "Assign" || node.kind === "AugmentedAssign");
  const [target, other] = statement?.kind === "Assign" ? statement.targets : [statement?.target];
  const ctx = target && observation.expressions.get(target)?.ctx;
  if (!ctx || other !== undefined) return undefined;
  if (target.kind === "Name") return symbolAs(lookupTarget(ctx, target), "gets its type here");
  const receiver = target.kind === "Attribute" ? typeOf(target.object, observation) : undefined;
  const [owners, further] = receiver ? ownersOf(ctx.env, receiver) : [];
  if (target.kind !== "Attribute" || owners === undefined || further !== undefined) return undefined;
  return symbolAs(findMember(owners.classes[0], target.name.id)?.symbol, "gets its type here");
}

/** Where it stands now. */
export function locate(relative: Relative): { module: Module; span: ast.Span; message: string } | undefined {
  if (relative.kind === "symbol") {
    const { scope, declarations, name } = relative.symbol;
    return (
      declarations[0] && { module: scope.module, span: declarations[0].name, message: `"${name}" ${relative.role}` }
    );
  }
  const { module, header, name } = relative.scope;
  const whole = { module, span: header.name, message: `"${name}" is defined here` };
  if (header.kind !== "FunctionDef" || relative.kind === "definition") return whole;
  if (relative.kind !== "parameter")
    return header.returns && { module, span: header.returns, message: "the return type is declared here" };
  const span = header.parameters.find((parameter) => parameter.name.id === relative.name)?.name;
  return span ? { module, span, message: `the parameter "${relative.name}" is declared here` } : whole;
}
