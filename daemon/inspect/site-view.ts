// What the checker knows at one site: its types, and the definitions that it refers to.

import { attributeType } from "../checker/classes/attributes";
import type { Member } from "../checker/classes/member";
import { findMember, inheritedMember, memberType } from "../checker/classes/member-lookup";
import { type Context, InlineVariable, startHeaderRun, startRun } from "../checker/context";
import { evaluateType, tryEvaluateType } from "../checker/declarations/annotations";
import type { Entity } from "../checker/declarations/entity";
import { entityOf, importedName, moduleEntity } from "../checker/declarations/entity-resolution";
import { classOf, enclosingClass, lookupName, lookupTarget, resolveEntity } from "../checker/declarations/lookup";
import { moduleMember } from "../checker/declarations/module-members";
import { ALL_QUALIFIERS } from "../checker/declarations/qualifiers";
import { FunctionHandle } from "../checker/declarations/signatures";
import { evaluateDeclaration } from "../checker/declarations/variable-annotations";
import { inferExpression } from "../checker/expressions/infer";
import { typeOfEntity } from "../checker/expressions/names";
import { absoluteModuleName } from "../modules/import-names";
import { Module } from "../modules/module";
import type { PySymbol } from "../modules/scope";
import { dottedName, joinedNames } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { ERROR_ANY, tuple } from "../types/create";
import type { Type } from "../types/model";
import { simplifiedUnion } from "../types/union";
import { ownersOf } from "./attributes";
import { type Observation, type ObservedCall, type ObservedExpression, observe } from "./observation";
import { evaluateOnce } from "./scratch-query";
import { type Site, unitsAround } from "./sites";

/** A parameter of a lambda or a target of a comprehension has no symbol, and goes by the name that declares it. */
export type Referent = PySymbol | Module | ast.Name;

/** Runs `work` in a query of its own. Call it outside any query. */
export function viewSite<Result>(site: Site, work: (view: SiteView) => Result): Result {
  const observations = needsObservation(site) ? unitsAround(site).map(observe) : [];
  return evaluateOnce(site.scope.graph, () => work(new SiteView(site, observations)));
}

function needsObservation({ role, parent: { node } }: Site): boolean {
  return role === "value" || (role === "label" && !/^(?:Import|FunctionDef|ClassDef|Type)/.test(node.kind));
}

const STATEMENT_KIND =
  /^(?:ExpressionStatement|(?:Augmented)?Assign|Return|Raise|Assert|Delete|IfBranch|While|For|With|Try|Match)$/;

export class SiteView {
  readonly ctx: Context;

  constructor(
    readonly site: Site,
    private readonly observations: readonly Observation[],
  ) {
    const fresh = site.headerOf ? startHeaderRun(site.headerOf) : startRun(site.scope);
    this.ctx = this.observed(site.node)?.ctx ?? fresh;
  }

  /** Undefined where it has none, as in code that cannot run. */
  type(): Type | undefined {
    const { node, role } = this.site;
    if (role === "annotation") return this.annotatedType(node);
    if (role === "value" && !this.observed(node) && !this.isReached()) return undefined;
    return role === "label" && !this.observed(node) ? this.labelType() : this.typeOf(node);
  }

  /** Several where the receiver or the callee is a union. */
  referents(): Referent[] {
    const { node, role } = this.site;
    if (node.kind === "Attribute") return [...new Set(this.attributeReferents(node))];
    if (node.kind !== "Name") return [];
    return role === "label" ? this.labelReferents(node) : this.nameReferents(lookupName(this.ctx, node), node);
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
  private isReached(): boolean {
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
    return this.site.headerOf ? startHeaderRun(this.site.headerOf) : startRun(this.site.scope);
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
    const member = parent.node.kind === "ClassPattern" ? this.patternMember(parent.node, name) : undefined;
    if (member) return memberType(undefined, member);
    const [referent] = this.referents();
    const entity =
      this.importedEntity(name) ??
      (referent && "scope" in referent && !(referent instanceof Module) ? entityOf(referent) : undefined);
    return entity && typeOfEntity(this.silentContext(), entity, name);
  }

  private labelReferents(name: ast.Name): Referent[] {
    const { parent, headerOf } = this.site;
    switch (parent.node.kind) {
      case "ImportFrom":
      case "ImportItem":
        return referentsOf(this.importedEntity(name));
      case "Argument":
        return this.callsAt(parent.parent!.node).flatMap((call) => keywordReferents(call, name.id));
      case "ClassPattern":
        return memberReferents(this.patternMember(parent.node, name));
      case "Parameter":
        return [parent.parent?.node.kind === "Lambda" ? name : headerOf!.symbol(name.id)];
      case "TypeParameter":
        return [headerOf!.typeParameter(name.id)!];
      default:
        return this.nameReferents(lookupTarget(this.ctx, name), name);
    }
  }

  private nameReferents(found: PySymbol | InlineVariable | undefined, name: ast.Name): Referent[] {
    if (found instanceof InlineVariable) return [found.declaredAt];
    if (found === undefined) return referentsOf(resolveEntity(this.ctx, name));
    const [followed = found] = referentsOf(entityOf(found));
    return [followed];
  }

  private attributeReferents({ object, name }: ast.Attribute): Referent[] {
    const { ctx } = this;
    if (object.kind === "Call" && dottedName(object.callee) === "super") {
      const cls = enclosingClass(ctx.scope);
      return memberReferents(cls && inheritedMember(cls, name.id));
    }
    const receiver = this.typeOf(object);
    return (receiver ? ownersOf(ctx.env, receiver) : []).flatMap(({ module, classes }) => {
      const entity = module && moduleMember(module, name.id, ctx.module);
      if (entity) return referentsOf(entity);
      return memberReferents(classes.map((cls) => findMember(cls, name.id)).find((member) => member !== undefined));
    });
  }

  private patternMember(pattern: ast.ClassPattern, name: ast.Name): Member | undefined {
    const cls = classOf(this.ctx, pattern.class);
    return cls && findMember(cls, name.id);
  }

  /** What one name of an import statement stands for: in a dotted path, the module that ends there. */
  private importedEntity(name: ast.Name): Entity | undefined {
    const { module } = this.ctx;
    const { node, parent } = this.site.parent;
    const upTo = (path: readonly ast.Name[]): readonly ast.Name[] => path.slice(0, path.indexOf(name) + 1 || undefined);
    const load = (dotted: string | undefined): Entity | undefined =>
      dotted === undefined ? undefined : moduleEntity(module.import(dotted), dotted);
    if (node.kind === "ImportFrom")
      return load(absoluteModuleName(module.location, { ...node, module: upTo(node.module) }));
    if (node.kind !== "ImportItem") return undefined;
    if (parent?.node.kind === "ImportFrom") return importedName(module, { statement: parent.node, item: node });
    return load(joinedNames(upTo(node.path)));
  }
}

function referentsOf(entity: Entity | undefined): Referent[] {
  if (entity?.kind === "Module") return [entity.module];
  return entity && "symbol" in entity ? [entity.symbol] : [];
}

function memberReferents(member: Member | undefined): Referent[] {
  return member?.symbol ? [member.symbol] : [];
}

/** A parameter of a `def`, or else a field of the class whose constructor is made from its fields. */
function keywordReferents({ callee: { definition, classObject } }: ObservedCall, name: string): Referent[] {
  const symbol = definition instanceof FunctionHandle ? definition.scope.lookup(name) : undefined;
  if (symbol?.declarations[0].kind === "Parameter") return [symbol];
  return memberReferents(classObject && findMember(classObject, name));
}
