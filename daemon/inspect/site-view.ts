// The types that the checker knows at one site.

import { attributeType } from "../checker/classes/attributes";
import { findMember, memberType } from "../checker/classes/member-lookup";
import { type Context, InlineVariable, startHeaderRun, startRun } from "../checker/context";
import { evaluateType, tryEvaluateType } from "../checker/declarations/annotations";
import { entityOf, moduleEntity } from "../checker/declarations/entity-resolution";
import { classOf, resolveEntity } from "../checker/declarations/lookup";
import { ALL_QUALIFIERS } from "../checker/declarations/qualifiers";
import { evaluateDeclaration } from "../checker/declarations/variable-annotations";
import { inferExpression } from "../checker/expressions/infer";
import { typeOfEntity } from "../checker/expressions/names";
import { Module } from "../modules/module";
import { PySymbol } from "../modules/scope";
import type * as ast from "../syntax/tree";
import { ERROR_ANY, SPECIAL_ANY, tuple } from "../types/create";
import type { Type } from "../types/model";
import { membersOf } from "../types/shape";
import { simplifiedUnion } from "../types/union";
import { inlineScopesAround } from "./inline-scopes";
import { type Observation, type ObservedCall, type ObservedExpression, observe } from "./observation";
import { importedEntity, type Referent, referentsAt } from "./referents";
import { lenientSite, type Site, unitsAround } from "./sites";
import { tracedType } from "./traced-types";

export type { Referent };

/** Code that the check did not reach is viewed in the lenient module. Call it outside any query. */
export function viewSite<Result>(site: Site, work: (view: SiteView) => Result): Result {
  const view = observedView(site);
  return work(view.isReached() || site.scope.module.strict ? view : observedView(lenientSite(site)));
}

/** The most that can be known of the site's node or one near it: where the check has `Any`, a lenient or traced type. */
export function bestTypeAt(site: Site, node: ast.Expression = site.node): Type | undefined {
  const ask = (view: SiteView): Type | undefined => (node === site.node ? view.type() : view.typeOf(node));
  const checked = viewSite(site, ask);
  if ((checked !== undefined && !membersOf(checked).some(isAny)) || site.scope.module.isStub) return checked;
  const twin = lenientSite(site);
  const lenient = viewSite(twin, ask);
  const best = lenient && isAny(lenient) && site.role === "value" ? tracedType(twin, node) : lenient;
  return best === undefined || isAny(best) ? checked : best;
}

function isAny({ kind }: Type): boolean {
  return kind === "Any";
}

/** A silent run that sees the site's names, and knows nothing of narrowing. It costs no check. */
export function contextAt(site: Site): Context {
  let ctx = site.headerOf ? startHeaderRun(site.headerOf) : startRun(site.scope);
  for (const { kind, names } of inlineScopesAround(site).reverse()) {
    const variables = new Map(names.toReversed().map((name) => [name.id, new InlineVariable(name, SPECIAL_ANY)]));
    ctx = ctx.inInlineScope({ kind, variables, parent: ctx.inline });
  }
  return ctx;
}

function observedView(site: Site): SiteView {
  return new SiteView(site, needsObservation(site) ? unitsAround(site).map(observe) : []);
}

function needsObservation({ role, parent: { node } }: Site): boolean {
  return role === "label" ? !/^(?:Import|FunctionDef|ClassDef|Type)/.test(node.kind) : role !== "annotation";
}

const STATEMENT_KIND =
  /^(?:ExpressionStatement|(?:Augmented)?Assign|Return|Raise|Assert|Delete|IfBranch|While|For|With|Try|Match)$/;

export class SiteView {
  readonly ctx: Context;

  constructor(
    readonly site: Site,
    private readonly observations: readonly Observation[],
  ) {
    this.ctx = this.observed(site.node)?.ctx ?? contextAt(site);
  }

  /** Undefined where it has none. */
  type(): Type | undefined {
    const { node, role } = this.site;
    if (role === "annotation") return this.annotatedType(node);
    return role !== "value" && !this.observed(node) ? this.labelType() : this.typeOf(node);
  }

  referents(): Referent[] {
    return referentsAt(this.site);
  }

  callsAt(call: ast.Span): readonly ObservedCall[] {
    return this.observations.flatMap(({ calls }) => calls.get(call) ?? []);
  }

  /** For the site's node or one near it. One that the check had no need to infer is inferred now, without narrowing. */
  typeOf(node: ast.Expression): Type | undefined {
    const types = [...(this.observed(node)?.types.values() ?? [])];
    if (types.length > 0) return types.length === 1 ? types[0] : simplifiedUnion(this.ctx.env, types);
    const ctx = this.silentContext();
    switch (node.kind) {
      case "Attribute": {
        const receiver = this.typeOf(node.object);
        return receiver && attributeType(ctx, receiver, node.name.id, node);
      }
      case "Starred":
        return this.typeOf(node.value);
      case "Tuple":
        if (node.items.some(({ kind }) => kind === "Starred")) break;
        return tuple(node.items.map((item) => this.typeOf(item) ?? ERROR_ANY));
    }
    const type = inferExpression(ctx, node);
    return type === ERROR_ANY ? undefined : type;
  }

  /** Checking a statement infers some expression of it, unless it defines a type or is a definition's header. */
  isReached(): boolean {
    if (!needsObservation(this.site) || this.observed(this.site.node)) return true;
    let place = this.site.parent;
    while (place.parent && !STATEMENT_KIND.test(place.node.kind)) place = place.parent;
    const { node } = place;
    const defined = node.kind === "Assign" ? resolveEntity(this.ctx, node.targets[0]) : undefined;
    if (this.site.headerOf || (defined && defined.kind !== "Variable")) return true;
    const isInside = ({ start }: ast.Span): boolean => node.start <= start && start < node.end;
    return this.observations.some(({ expressions }) => [...expressions.keys()].some(isInside));
  }

  /** The type that an annotation, or a part of one, denotes. A module on the way to a name is shown as a value. */
  private annotatedType(node: ast.Expression): Type | undefined {
    const { ctx } = this;
    const { headerOf } = this.site;
    if (resolveEntity(ctx, node)?.kind === "Module") return this.typeOf(node);
    const { result, hasErrors } = ctx.reporter.attempt(() =>
      headerOf?.kind === "function"
        ? evaluateType(ctx, node, { place: "signature", function: headerOf, allowsBare: true })
        : evaluateDeclaration(ctx, node, ALL_QUALIFIERS).type,
    );
    return hasErrors ? tryEvaluateType(ctx, node) : result;
  }

  /** For working out more without disturbing what was observed. */
  silentContext(): Context {
    return contextAt(this.site);
  }

  private observed(node: ast.Expression): ObservedExpression | undefined {
    return this.observations.find(({ expressions }) => expressions.has(node))?.expressions.get(node);
  }

  private labelType(): Type | undefined {
    const { node, parent } = this.site;
    const name = node as ast.Name;
    if (parent.node.kind === "Argument") {
      const types = this.callsAt(parent.parent!.node).flatMap(({ callee: { parameters } }) => {
        const named = parameters.find(
          (parameter) => parameter.name === name.id && parameter.kind !== "positional-only",
        );
        return (named ?? parameters.find(({ kind }) => kind === "**kwargs"))?.type ?? [];
      });
      return types.length > 0 ? simplifiedUnion(this.ctx.env, types) : undefined;
    }
    if (parent.parent?.node.kind === "Lambda") {
      return this.observed(parent.parent.node.body)?.ctx.inline?.variables.get(name.id)?.type;
    }
    const matched = parent.node.kind === "ClassPattern" ? classOf(this.ctx, parent.node.class) : undefined;
    const member = matched && findMember(matched, name.id);
    if (member) return memberType(undefined, member);
    const imported = importedEntity(this.site);
    const [referent] = imported ? [] : this.referents();
    const entity =
      referent instanceof Module
        ? moduleEntity(referent, referent.name)
        : referent instanceof PySymbol
          ? entityOf(referent)
          : imported;
    return entity && typeOfEntity(this.silentContext(), entity, name);
  }
}
