// Chooses among the overloads of a callee, in three steps:
//
// 1. The first overload that takes the arguments as they are (`overload-matching.ts`).
// 2. Where an argument is a union, one overload for each member, if that gives a more precise result or the only one.
// 3. Failing both, the error (`overload-failure.ts`), unless the specification splits a bool, an enum or a tuple too.

import * as messages from "../../diagnostics/messages/calls";
import { anyInPlaceOf, SPECIAL_ANY, union } from "../../types/create";
import type { CallableType, Type } from "../../types/model";
import { isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { isEnabled } from "../context";
import { reportDeprecated } from "../declarations/deprecation";
import { functionFlags } from "../declarations/known-decorators";
import type { FunctionHandle } from "../declarations/signatures";
import { isObserved } from "../run-modes";
import { checkArgumentTypes } from "./argument-types";
import type { CallResult } from "./call";
import type { CallSite } from "./call-site";
import { decorateEachOverload } from "./decorated-overloads";
import { candidatesByArity } from "./overload-candidates";
import { expandFiniteTypes, expandUnions, hasNoneVersusVariable, isPrecise, isRealUnion } from "./overload-expansion";
import { reportFailedOverloads } from "./overload-failure";
import { type Match, matchOverloads } from "./overload-matching";
import type { Candidate } from "./signature-call";
import { tolerate, tolerateFailures } from "./tolerance";
import { describeCallee } from "./wording";

export function callOverloads(site: CallSite, items: readonly CallableType[]): CallResult {
  site.isOverloaded = true;
  site.rememberArguments();
  const candidates = candidatesByArity(site, items);
  const types = site.args.map((_, index) => site.peek(index));
  // mypy reports these even where the chosen overload's context mends them.
  const faults = site.faultsWithoutContext();
  tolerate(site.ctx, faults);

  const whole = matchOverloads(site, candidates, types);
  const decorated = whole && decorateIfOverloaded(site, items, whole, types);
  if (decorated !== undefined) return decorated;

  const byMember = matchUnionMembers(site, candidates, types, whole);
  if (Array.isArray(byMember)) return accept(site, byMember);
  if (whole !== undefined) return accept(site, [whole]);

  const reportFailure = (): CallResult => {
    if (byMember === "too many") site.fail(site.at, messages.tooManyUnions, describeCallee(items[0], site.at));
    return reportFailedOverloads(site, items, candidates, types);
  };
  const byValue = faults.length > 0 ? undefined : expandFiniteTypes(site, candidates, types);
  return byValue === undefined ? reportFailure() : acceptBySpecification(site, byValue, reportFailure);
}

/** An overloaded decorator on an overloaded function: the overload that matched is applied to each of the function's. */
function decorateIfOverloaded(
  site: CallSite,
  items: readonly CallableType[],
  { solved }: Match,
  types: readonly Type[],
): CallResult | undefined {
  const definition = solved?.callee.definition;
  if (definition === undefined || types.length !== 1 || types[0].kind !== "Overloaded") return undefined;
  const chosen = items.find((item) => item.definition === definition && item.variables.length > 0);
  return chosen && decorateEachOverload(site, chosen);
}

/** None where splitting finds nothing better than `whole`, which may hide earlier overloads for some members. */
function matchUnionMembers(
  site: CallSite,
  candidates: readonly Candidate[],
  types: readonly Type[],
  whole: Match | undefined,
): Match[] | "too many" | undefined {
  const { env } = site.ctx;
  if (!types.some((type) => isRealUnion(env, type))) return undefined;
  if (hasNoneVersusVariable(env, candidates, types)) {
    const matches = expandUnions(site, candidates, types, true);
    return matches === "too many" ? undefined : matches;
  }
  if (whole !== undefined && isPrecise(whole)) return undefined;
  const matches = expandUnions(site, candidates, types, false);
  if (!Array.isArray(matches) || whole === undefined || whole.returns.kind === "Any") return matches;
  return isSubtype(env, whole.returns, resultOf(site, matches)) ? undefined : matches;
}

function resultOf({ ctx }: CallSite, matches: readonly Match[]): Type {
  const results = matches.map(({ returns }) => returns);
  return results.length === 1 ? results[0] : simplifiedUnion(ctx.env, results);
}

/** Passes on what the trials held back. */
function accept(site: CallSite, matches: readonly Match[]): CallResult {
  const only = matches.length === 1 && !matches[0].isPartial ? matches[0].solved : undefined;
  if (only === undefined) for (let index = 0; index < site.args.length; index++) site.infer(index);
  else if (site.holdsReports || isObserved(site.ctx)) checkArgumentTypes(site, only.callee, only.bindings);

  const chosen: CallableType[] = [];
  for (const { solved } of matches) if (solved !== undefined) chosen.push(solved.callee);
  if (isEnabled(site.ctx, "deprecated")) for (const callee of chosen) checkDeprecation(site, callee);
  return { returns: resultOf(site, matches), callee: chosen.length === 0 ? SPECIAL_ANY : union(chosen) };
}

function checkDeprecation({ ctx, at }: CallSite, { definition }: CallableType): void {
  if (definition === undefined) return;
  const { deprecation } = functionFlags((definition as FunctionHandle).scope);
  if (deprecation !== undefined) reportDeprecated(ctx, at, definition.fullName, deprecation);
}

/** mypy rejects the call and goes on with Any. Code written for it ignores that error, and relies on the Any. */
function acceptBySpecification(site: CallSite, matches: readonly Match[], reportFailure: () => void): CallResult {
  const { hasFailed } = site;
  tolerateFailures(site.ctx, reportFailure);
  site.hasFailed = hasFailed;
  const { returns, callee } = accept(site, matches);
  return { returns: anyInPlaceOf(returns), callee };
}
