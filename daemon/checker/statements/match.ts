// `match`: each case narrows the subject for its body and leaves the rest to the next.

import { incompatibleCapture, unhandledCase } from "../../diagnostics/messages/patterns";
import { staticTruth } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { proper, unpackIndex } from "../../types/shape";
import { type Context, report } from "../context";
import { inferExpression } from "../expressions/infer";
import { checkCondition, inTemporaryFrame } from "../narrowing/conditions";
import { MergePoint } from "../narrowing/merge-point";
import { narrowedBy } from "../narrowing/narrowed-by";
import { applyNarrowing, either, inSequence, type Narrowing, NOTHING_KNOWN } from "../narrowing/narrowing";
import { type Capture, capturedNames, matchPattern, mergeCaptures } from "../narrowing/patterns/patterns";
import { readFact, referenceOf, targetReference } from "../narrowing/reads-and-writes";
import { FlowFact, Reference } from "../narrowing/reference";
import { narrowTo, withRecordedTypes } from "../narrowing/subjects";
import { assignType } from "../variables/assignment";
import { checkBlock } from "./block";
import { noteDeadEnd, skipBlock } from "./unreachable";

interface Subject {
  readonly node: ast.Expression;
  readonly type: Type;
  /** Tracks what is left of the subject, even where that is no name or a case assigns to it. */
  readonly value: Reference;
  /** The types of the subject's parts, for narrowing them and their owners. */
  readonly parts: Map<ast.Expression, Type>;
}

export function checkMatch(ctx: Context, statement: ast.Match): void {
  const { flow } = ctx;
  const subject = inferSubject(ctx, statement.subject);
  const rejected = ctx.options.allowRedefinition ? new Set<string>() : declareCaptures(ctx, statement, subject.type);
  const end = new MergePoint(ctx.env, flow);
  let unmatched: Narrowing = NOTHING_KNOWN;
  for (const matchCase of statement.cases) {
    const start = new MergePoint(ctx.env, flow);
    unmatched = checkCase(ctx, matchCase, subject, rejected);
    flow.set(subject.value, undefined);
    end.arrive();
    start.rewind();
    applyNarrowing(ctx, unmatched);
  }
  if (!flow.isUnreachable && !endsInSpecialCase(statement)) reportUnhandled(ctx, statement, subject, unmatched);
  flow.set(subject.value, undefined);
  end.arrive();
  end.close();
}

function inferSubject(ctx: Context, node: ast.Expression): Subject {
  return withRecordedTypes(ctx, () => {
    const type = inferExpression(ctx, node);
    return { node, type, value: new Reference(undefined, undefined), parts: ctx.run.expressionTypes ?? new Map() };
  });
}

function remainingType(env: TypeEnvironment, { type, value }: Subject): Type {
  return value.fact === undefined ? type : readFact(env, value.fact, type);
}

/** mypy does not ask for more after a last case that has both a pattern that can fail and a guard. */
function endsInSpecialCase({ cases }: ast.Match): boolean {
  const last = cases.at(-1);
  return last?.guard !== undefined && (last.pattern.kind !== "AsPattern" || last.pattern.pattern !== undefined);
}

function reportUnhandled(ctx: Context, statement: ast.Match, subject: Subject, unmatched: Narrowing): void {
  report(ctx, statement, unhandledCase, remainingType(ctx.env, subject));
  const { node } = subject;
  const owner = node.kind === "Attribute" || node.kind === "Subscript" ? referenceOf(ctx, node.object) : undefined;
  const left = owner && unmatched?.get(owner);
  if (left !== undefined) report(ctx, statement, unhandledCase, left.type);
}

/** A variable that the statement introduces holds what any of its cases captures. Gives the names that cannot. */
function declareCaptures(ctx: Context, { cases }: ast.Match, type: Type): Set<string> {
  const rejected = new Set<string>();
  const capturing = cases.filter(({ pattern }) => capturedNames(pattern).length > 0);
  const { result: results } = ctx.reporter.attempt(() =>
    capturing.map(({ pattern }) => matchPattern(ctx, pattern, type)),
  );
  const names = capturing.flatMap(({ pattern }) => capturedNames(pattern));
  for (const { name, type: captured } of mergeCaptures(ctx.env, results)) {
    const first = names.find(({ id }) => id === name.id) ?? name;
    const isNew = ctx.scope.lookup(name.id)?.declarations[0].name.start === first.start;
    const captures = isNew
      ? [{ name: first, type: captured }]
      : results.flatMap((result) => result.captures.filter((capture) => capture.name.id === name.id));
    for (const capture of captures)
      if (!inTemporaryFrame(ctx, () => assignCapture(ctx, capture))) rejected.add(name.id);
  }
  return rejected;
}

function assignCapture(ctx: Context, { name, type }: Capture): boolean {
  const { reports } = ctx.reporter.hold(() => assignType(ctx, name, type, name));
  const others = reports.filter(({ message }) => message.code !== "assignment");
  ctx.reporter.keep(others);
  if (others.length < reports.length) report(ctx, name, incompatibleCapture, name.id, type);
  return others.length === reports.length;
}

/** Checks the case, and gives what holds where it is not taken. */
function checkCase(ctx: Context, matchCase: ast.MatchCase, subject: Subject, rejected: ReadonlySet<string>): Narrowing {
  const { pattern, guard, body } = matchCase;
  const { flow } = ctx;
  const { matched, rest, captures } = matchPattern(ctx, pattern, remainingType(ctx.env, subject));
  if (guard !== undefined && staticTruth(guard, ctx.module.conditions) === false) {
    skipBlock(ctx, body);
    flow.markUnreachable();
    noteDeadEnd(ctx, matchCase, true);
    return NOTHING_KNOWN;
  }
  let otherwise = matched.kind === "Never" ? NOTHING_KNOWN : narrowSubject(ctx, subject, rest);
  applyNarrowing(ctx, narrowSubject(ctx, subject, matched));
  for (const capture of captures) bindCapture(ctx, capture, rejected);
  if (guard !== undefined && !flow.isUnreachable) {
    const { whenTrue, whenFalse } = checkCondition(ctx, guard);
    const failed =
      whenFalse && inSequence(narrowSubject(ctx, subject, matched), throughAlias(ctx, pattern, subject, whenFalse));
    otherwise = either(ctx.env, otherwise, failed);
    applyNarrowing(ctx, throughAlias(ctx, pattern, subject, whenTrue));
  }
  noteDeadEnd(ctx, matchCase, flow.isUnreachable);
  checkBlock(ctx, body);
  return otherwise;
}

function bindCapture(ctx: Context, capture: Capture, rejected: ReadonlySet<string>): void {
  if (ctx.options.allowRedefinition) {
    assignCapture(ctx, capture);
    return;
  }
  const reference = rejected.has(capture.name.id) ? undefined : targetReference(ctx, capture.name);
  if (reference === undefined) return;
  ctx.flow.forgetBelow(reference);
  ctx.flow.set(
    reference,
    new FlowFact(capture.type, true, capture.type.kind === "Instance" && capture.type.knownValue !== undefined),
  );
}

/** In `case x if isinstance(x, int)` the guard narrows the subject too. */
function throughAlias(ctx: Context, pattern: ast.Pattern, subject: Subject, narrowing: Narrowing): Narrowing {
  const alias = pattern.kind === "AsPattern" && pattern.name ? targetReference(ctx, pattern.name) : undefined;
  const fact = (alias && narrowing?.get(alias)) ?? narrowing?.get(referenceOf(ctx, subject.node) ?? subject.value);
  return fact === undefined ? narrowing : inSequence(narrowing, narrowSubject(ctx, subject, fact.type));
}

function narrowSubject(ctx: Context, subject: Subject, type: Type): Narrowing {
  if (type.kind === "Never") return undefined;
  const { run } = ctx;
  const outer = run.expressionTypes;
  run.expressionTypes = subject.parts;
  const narrowing = narrowWithItems(ctx, subject.node, narrowedBy(ctx.env, remainingType(ctx.env, subject), type));
  run.expressionTypes = outer;
  return inSequence(new Map([[subject.value, new FlowFact(type, false, false)]]), narrowing);
}

/** `match a, b` narrows `a` and `b`. */
function narrowWithItems(ctx: Context, node: ast.Expression, type: Type): Narrowing {
  const whole = proper(type);
  if (node.kind !== "Tuple") return narrowTo(ctx, node, type);
  if (whole.kind !== "Tuple" || whole.items.length !== node.items.length || unpackIndex(whole.items) >= 0)
    return NOTHING_KNOWN;
  if (node.items.some(({ kind }) => kind === "Starred")) return NOTHING_KNOWN;
  return node.items.reduce<Narrowing>(
    (all, item, index) => inSequence(all, narrowWithItems(ctx, item, whole.items[index])),
    NOTHING_KNOWN,
  );
}
