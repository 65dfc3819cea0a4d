// One call being checked. Generic and overloaded callees ask for an argument's type many times, under different
// contexts: the site infers each argument once per context that can make a difference.

import type { Message } from "../../diagnostics/message";
import { sameData } from "../../graph/same-data";
import type * as ast from "../../syntax/tree";
import { EMPTY } from "../../types/create";
import type { Type } from "../../types/model";
import { type Context, report } from "../context";
import { checkClassValue } from "../declarations/class-values";
import { adaptToContext, eraseUnsolved, hasUnsolved, ignoresContext, wantsClass } from "../expressions/contexts";
import { inferExpression } from "../expressions/infer";
import type { Inference, InferenceHistory } from "../expressions/inference-state";
import { expectsTypeForm } from "../expressions/type-forms";
import type { Parts, Report } from "../reporter";
import { isObserved, observe } from "../run-modes";
import type { CallArgument } from "./arguments";
import { mentionsLiteralString } from "./literal-strings";

/**
 * Lambdas nested in overloaded calls are inferred with and without typed parameters, which doubles with each level.
 * Past this many inferences within one outermost call, an argument keeps its latest type, and is not checked again.
 */
const MAX_INFERENCES_OF_ONE_ARGUMENT = 1_000;

export class CallSite {
  /** The object whose method is called. */
  receiver: Type | undefined = undefined;
  /** The callee's full name, where its type does not tell. */
  fullName: string | undefined = undefined;
  /** While an overload is tried, a fault sets `hasFailed` and is not reported. */
  isTrial = false;
  hasFailed = false;
  /** Types that stand in for the arguments, while the members of a union are tried one by one. */
  overrides: readonly Type[] | undefined = undefined;
  /** A trial has held back a report, or skipped a check that only reports. */
  holdsReports = false;
  /** The result would differ under another `expected`. */
  dependsOnContext = false;
  /** There was a choice among overloads. */
  isOverloaded = false;
  /** A class decorator is given its class even if that is abstract. */
  allowsAbstractClasses = false;
  /** `functools.partial` gives only some of the arguments. */
  isPartial = false;
  private histories: (InferenceHistory | undefined)[] | undefined = undefined;

  constructor(
    readonly ctx: Context,
    readonly args: readonly CallArgument[],
    readonly at: ast.Span,
    readonly expected: Type | undefined,
  ) {}

  /** Call it before asking for any argument twice. */
  rememberArguments(): void {
    this.histories ??= new Array(this.args.length);
  }

  fail<Values extends readonly unknown[]>(at: ast.Span, message: Message<Values>, ...parts: Parts<Values>): void {
    this.hasFailed = true;
    if (!this.isTrial) report(this.ctx, at, message, ...parts);
  }

  /** An argument's type, without reporting the faults inside it. */
  peek(index: number, expected?: Type): Type {
    const { value, type } = this.args[index];
    if (this.overrides !== undefined) return this.overrides[index];
    if (value === undefined) return type!;
    if (isConstant(value)) return inferExpression(this.ctx, value, expected);
    return adaptToContext(this.ctx.env, value, this.recall(index, value, expected).type, expected);
  }

  /** An argument's type. The faults inside it are reported, or fail the trial. */
  infer(index: number, expected?: Type): Type {
    const { value, type } = this.args[index];
    if (this.overrides !== undefined) return this.overrides[index];
    if (value === undefined) return type!;
    if (this.histories === undefined || isConstant(value)) return inferExpression(this.ctx, value, expected);
    const inference = this.recall(index, value, expected);
    if (inference.reports.length > 0) {
      this.holdsReports = true;
      if (!this.isTrial) this.ctx.reporter.keep(inference.reports);
      else if (inference.hasErrors) this.hasFailed = true;
    }
    if (expected !== undefined && wantsClass(expected)) {
      if (this.isTrial) this.holdsReports = true;
      else checkClassValue(this.ctx, value, expected);
    }
    const adapted = adaptToContext(this.ctx.env, value, inference.type, expected);
    if (adapted !== inference.type) observe(this.ctx, value, adapted);
    return adapted;
  }

  /** What the arguments that fail without any context report. */
  faultsWithoutContext(): readonly Report[] {
    let faults: readonly Report[] = EMPTY;
    for (let index = 0; index < this.args.length; index++) {
      const { value } = this.args[index];
      const inference = value === undefined || isConstant(value) ? undefined : this.recall(index, value, undefined);
      if (inference?.hasErrors) faults = [...faults, ...inference.reports];
    }
    return faults;
  }

  /** Whether the argument's type is known to be the same under every ordinary context. */
  isSettled(index: number): boolean {
    const { value } = this.args[index];
    if (this.overrides !== undefined || value === undefined || isConstant(value)) return true;
    return this.histories?.[index]?.settled !== undefined;
  }

  private recall(index: number, node: ast.Expression, expected: Type | undefined): Inference {
    this.rememberArguments();
    const { ctx } = this;
    const history = (this.histories![index] ??= ctx.run.inference.historyOf(ctx, node));
    const isOrdinary =
      expected === undefined || !(expectsTypeForm(expected) || (isComputed(node) && mentionsLiteralString(expected)));
    if (isOrdinary && history.settled !== undefined) return history.settled;

    const { inferences } = history;
    const key = expected && eraseUnsolved(ctx.env, expected);
    for (let at = inferences.length - 1; at >= 0; at--) {
      const known = inferences[at];
      if (known.expected !== expected && !(sameData(known.key, key) && !hasUnsolved(known.type))) continue;
      if (isObserved(ctx)) showAgain(ctx, node, history, known);
      return known;
    }
    if (++history.count > MAX_INFERENCES_OF_ONE_ARGUMENT && history.latest !== undefined) {
      return { expected, key, type: history.latest.type, reports: EMPTY, hasErrors: false };
    }

    const isSettled = isOrdinary && ignoresContext(node);
    const state = ctx.run.inference;
    state.enterArgument();
    const { result, reports, hasErrors } = ctx.reporter.hold(() =>
      inferExpression(ctx, node, isSettled ? undefined : expected),
    );
    state.leaveArgument();
    const inference = { expected, key, type: result, reports, hasErrors };
    history.latest = inference;
    history.lastShown = inference;
    if (isSettled || (isOrdinary && state.lastSettled === node)) history.settled = inference;
    else inferences.push(inference);
    return inference;
  }
}

/** An observer keeps the last type that it sees for each inner node, so it must see a reused inference happen again. */
function showAgain(ctx: Context, node: ast.Expression, history: InferenceHistory, known: Inference): void {
  if (history.lastShown === known || ++history.timesShown > MAX_INFERENCES_OF_ONE_ARGUMENT) return;
  history.lastShown = known;
  const state = ctx.run.inference;
  state.enterArgument();
  ctx.reporter.hold(() => inferExpression(ctx, node, known.expected));
  state.leaveArgument();
}

/** It may call a method of `str`, whose result can be a LiteralString on request. */
function isComputed({ kind }: ast.Expression): boolean {
  return kind === "Call" || kind === "Binary" || kind === "Subscript" || kind === "FString";
}

/** It has no faults, and is as quickly inferred as remembered. */
function isConstant({ kind }: ast.Expression): boolean {
  return kind === "Str" || kind === "Int" || kind === "None" || kind === "Bool";
}
