// Runs the one unit that holds the cursor, and keeps what the checker knows on getting there.

import { Context, type Observer } from "../../checker/context";
import { inferExpression } from "../../checker/expressions/infer";
import { findReference } from "../../checker/narrowing/reads-and-writes";
import { runUnit } from "../../checker/units";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { CallableType, Type } from "../../types/model";
import { membersOf } from "../../types/shape";
import type { OpenFile } from "../places";
import { evaluateOnce } from "../scratch-query";
import { contextAt } from "../site-view";
import { lenientSite, type Place, type Site, sitesIn, unitsAround } from "../sites";

/** Runs `work` in a query, on the sites around an offset, outermost first. `text` is what the program is to see. */
export function atOffset<Result>(
  { session, module }: OpenFile,
  text: string,
  offset: number,
  work: (sites: readonly Site[]) => Result,
): Result {
  const ask = (): Result =>
    evaluateOnce(module.graph, () => work(sitesIn(module, ({ start, end }) => start <= offset && offset < end)));
  return text === session.host.source(module.location).text ? ask() : session.withText(module.location.path, text, ask);
}

/**
 * `subject` is the receiver or callee that the answer rests on. Where the check does not reach the site, or cannot tell
 * that one's type, the lenient module may. Call it inside a query.
 */
export function probeAt(site: Site, subject?: ast.Expression): Probe {
  const knownParts = (probe: Probe): boolean[] =>
    subject ? membersOf(probe.typeOf(subject)).map(({ kind }) => kind !== "Any" && kind !== "Never") : [];
  const checked = new Probe(site);
  const { module } = site.scope;
  if (module.strict || module.isStub || (checked.isReached && knownParts(checked).every(Boolean))) return checked;
  const lenient = new Probe(lenientSite(site));
  return !checked.isReached || knownParts(lenient).some(Boolean) ? lenient : checked;
}

export class Probe implements Observer {
  /** For working out more at the site. It has no narrowing, and what it reports is dropped. */
  readonly ctx: Context;
  readonly isReached: boolean;
  private readonly types = new Map<ast.Expression, Type>();
  private readonly declaredCallees = new Map<ast.Span, Type>();
  private readonly chosenCallees = new Map<ast.Span, CallableType>();
  private readonly narrowed = new Map<string, Type>();
  private readonly statement: ast.Span;
  private nearest: Context | undefined = undefined;

  constructor(readonly site: Site) {
    this.statement = statementOf(site);
    const units = site.role === "annotation" ? [] : unitsAround(site);
    for (const unit of units) if (this.nearest === undefined) runUnit(unit, this);
    this.isReached = this.nearest !== undefined || units.length === 0 || site.headerOf !== undefined;
    const { run, scope, options, enclosingFunction, inline, headerOf } = this.nearest ?? contextAt(site);
    run.observer = undefined;
    this.ctx = new Context(run, scope, options, undefined, enclosingFunction, inline, headerOf);
  }

  /** As the check saw it. What that had no need to infer is inferred now. */
  typeOf(node: ast.Expression): Type {
    return this.types.get(node) ?? this.declaredTypeOf(node);
  }

  /** Without narrowing. */
  declaredTypeOf(node: ast.Expression): Type {
    return inferExpression(this.ctx, node);
  }

  /** The type that a name would have if it stood at the site. */
  typeOfName(id: string): Type {
    return this.narrowed.get(id) ?? this.declaredTypeOf(this.nameAtSite(id));
  }

  nameAtSite(id: string): ast.Name {
    const { start } = this.site.node;
    return { kind: "Name", start, end: start + id.length, id };
  }

  /** Before its type variables were solved. */
  calleeOf(call: ast.Call): Type {
    return this.declaredCallees.get(call) ?? this.typeOf(call.callee);
  }

  /** The signature that the arguments were checked against, which a library may have made for this call. */
  chosenFor(call: ast.Call): CallableType | undefined {
    return this.chosenCallees.get(call);
  }

  expression(ctx: Context, node: ast.Expression, type: Type): void {
    const { site, types } = this;
    types.set(node, type);
    // The check passes over some nodes, such as keywords and captures. An earlier one of the statement will do then.
    const standsIn = !types.has(site.node) && node.start <= site.node.start && encloses(this.statement, node);
    if (node === site.node) this.noteNarrowing(ctx);
    if (node === site.node || (standsIn && ctx.scope === site.scope)) this.nearest = ctx;
  }

  call(_: Context, node: ast.Span, callee: CallableType): void {
    const written = "callee" in node ? this.types.get((node as ast.Call).callee) : undefined;
    if (written === undefined) return;
    this.declaredCallees.set(node, written);
    this.chosenCallees.set(node, callee);
  }

  /** The flow moves on, so this cannot wait for the end of the run. */
  private noteNarrowing(ctx: Context): void {
    this.narrowed.clear();
    for (const id of ctx.scope.kind === "function" ? ctx.scope.names : []) {
      const fact = findReference(ctx, this.nameAtSite(id))?.fact;
      if (fact !== undefined) this.narrowed.set(id, fact.type);
    }
  }
}

const STATEMENT =
  /^(?:ExpressionStatement|(?:Augmented)?Assign|Return|Raise|Assert|Delete|If|While|For|With|Try|Match)$/;

/** The innermost one around a site, or the header that holds it. */
function statementOf({ parent }: Site): ast.Span {
  let place: Place = parent;
  while (place.parent && !STATEMENT.test(place.node.kind) && !("headerStart" in place.node)) place = place.parent;
  const { node } = place;
  return "headerStart" in node ? { start: node.headerStart, end: node.headerEnd } : node;
}
