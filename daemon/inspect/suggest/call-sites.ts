// The calls of a function in the project: what each passes, and what it needs of the result.

import { argumentsOf } from "../../checker/calls/arguments";
import { mapArguments } from "../../checker/calls/mapping";
import { findMember } from "../../checker/classes/member-lookup";
import { tryEvaluateType } from "../../checker/declarations/annotations";
import { classOfScope } from "../../checker/declarations/class-handle";
import { functionFlags } from "../../checker/declarations/known-decorators";
import { declaredReturnOf, signatureOf } from "../../checker/declarations/signatures";
import { iteratedType } from "../../checker/expressions/iteration";
import { hasReceiver } from "../../checker/functions/parameters";
import type { Module } from "../../modules/module";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { instance, UNANNOTATED_ANY } from "../../types/create";
import { dropKnownValues, eraseVariables } from "../../types/erase";
import { joinAll } from "../../types/join";
import { Holds, type Type } from "../../types/model";
import { classObjectOf, proper } from "../../types/shape";
import { type Mention, mentionAt } from "../positions";
import { referringSites } from "../references";
import { type SiteView, viewSite } from "../site-view";
import { isCallee, type Site } from "../sites";

export interface CallSite {
  readonly at: Mention;
  /** As written. */
  readonly arguments: readonly { readonly node: ast.Argument; readonly type: Type }[];
  /** The types that go to each parameter of the `def`. */
  readonly passed: readonly (readonly Type[])[];
  /** What the result must fit. `operations` is a use, such as an attribute or an operator, that `object` does not allow. */
  readonly needs: Type | "operations" | undefined;
}

export function callSitesOf(definition: Scope, modules: readonly Module[]): CallSite[] {
  const direct = referringSites([definition.parent!.symbol(definition.name)], modules);
  const isConstructor = definition.parent!.kind === "class" && /^__(?:init|new)__$/.test(definition.name);
  const constructing = isConstructor ? classSites(definition.parent!, definition, modules) : [];
  return [...direct, ...constructing]
    .filter(isCallee)
    .map((site) => viewSite(site, (view) => describeCall(view, definition, constructing.includes(site))));
}

/** Whether it has a first parameter that is `self` or `cls`. */
export function declaresReceiver(definition: Scope): boolean {
  return hasReceiver(definition) && signatureOf(definition).parameters.length > 0;
}

/** The mentions of a class, and of the subclasses that inherit the constructor. */
function classSites(cls: Scope, method: Scope, modules: readonly Module[]): Site[] {
  const classes = new Set([cls]);
  const sites: Site[] = [];
  for (const next of classes) {
    for (const site of referringSites([next.parent!.symbol(next.name)], modules)) {
      sites.push(site);
      const subclass = site.headerOf?.kind === "class" ? site.headerOf : undefined;
      const inherits =
        subclass && viewSite(site, () => findMember(classOfScope(subclass), method.name)?.symbol?.scope === cls);
      if (inherits) classes.add(subclass);
    }
  }
  return sites;
}

function describeCall(view: SiteView, definition: Scope, isConstruction: boolean): CallSite {
  const call = view.site.parent.node as ast.Call;
  const written = call.args.map((node) => ({ node, type: argumentType(view, node.value) }));
  const skipped = declaresReceiver(definition) && (isConstruction || isBoundCall(view, definition)) ? 1 : 0;
  const parameters = signatureOf(definition).parameters.slice(skipped);
  const groups = mapArguments(view.ctx.env, argumentsOf(call), parameters, (index) => written[index].type);
  const passed = groups.map((group) => group.map((index) => itemType(view, written[index])));
  return {
    at: mentionAt(view.ctx.module, call.start, definition.name),
    arguments: written,
    passed: skipped === 1 ? [[], ...passed] : passed,
    needs: isConstruction ? undefined : needsOf(view),
  };
}

/** An `Any` parameter makes the display `[1]` a `list[Any]`, so a display is built up again from its items. */
function argumentType(view: SiteView, node: ast.Expression): Type {
  const type = dropKnownValues(view.typeOf(node) ?? UNANNOTATED_ANY);
  const joined = (items: readonly ast.Expression[]): Type =>
    joinAll(
      view.ctx.env,
      items.map((item) => argumentType(view, item)),
    );
  if (type.kind !== "Instance" || !(type.holds & Holds.Any)) return type;
  if ((node.kind === "List" || node.kind === "Set") && node.items.length > 0) {
    return node.items.some(({ kind }) => kind === "Starred") ? type : instance(type.class, [joined(node.items)]);
  }
  if (node.kind !== "Dict" || node.entries.length === 0 || node.entries.some(({ key }) => !key)) return type;
  return instance(type.class, [
    joined(node.entries.map(({ key }) => key!)),
    joined(node.entries.map(({ value }) => value)),
  ]);
}

/** `C.method(c)` and `super().__new__(cls)` pass the receiver themselves. */
function isBoundCall(view: SiteView, definition: Scope): boolean {
  const { node } = view.site;
  if (node.kind !== "Attribute" || definition.name === "__new__") return false;
  const receiver = proper(view.typeOf(node.object) ?? UNANNOTATED_ANY);
  return functionFlags(definition).binding === "class" || !(receiver.kind === "Type" || classObjectOf(receiver));
}

function itemType(view: SiteView, { node, type }: CallSite["arguments"][number]): Type {
  if (node.form === "*") return iteratedType(view.silentContext(), type, node);
  const mapping = proper(type);
  if (node.form !== "**") return type;
  return mapping.kind === "Instance" && mapping.args.length === 2 ? mapping.args[1] : UNANNOTATED_ANY;
}

function needsOf(view: SiteView): CallSite["needs"] {
  const { node, parent, scope } = view.site.parent.parent!;
  switch (node.kind) {
    case "Assign":
      return node.annotation && tryEvaluateType(view.silentContext(), node.annotation);
    case "Return":
      return scope.kind === "function" ? declaredReturnOf(scope) : undefined;
    case "Argument": {
      const index = parent!.node.kind === "Call" ? parent!.node.args.indexOf(node) : -1;
      const outer = view.callsAt(parent!.node).at(0);
      const parameter = outer?.callee.parameters.find((_, at) => outer.argumentsOf[at].includes(index));
      return parameter && eraseVariables(view.ctx.env, parameter.type);
    }
    default:
      return /^(?:Attribute|Subscript|Binary|Call|For|ForClause|Await|WithItem)$/.test(node.kind)
        ? "operations"
        : undefined;
  }
}
