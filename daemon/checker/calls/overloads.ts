// Chooses among the overloads of a callee.

import * as messages from "../../diagnostics/messages/calls";
import { SPECIAL_ANY, union } from "../../types/create";
import type { CallableType, Type } from "../../types/model";
import { paramSpecOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { isEnabled } from "../context";
import { reportDeprecated } from "../declarations/deprecation";
import { functionFlags } from "../declarations/known-decorators";
import type { FunctionHandle } from "../declarations/signatures";
import { checkArgumentTypes } from "./argument-types";
import { isStarred } from "./arguments";
import { checkArity, mayFitByCount } from "./arity";
import type { CallResult } from "./call";
import type { CallSite } from "./call-site";
import { decorateEachOverload } from "./decorated-overloads";
import { expandFiniteTypes, expandUnions, hasNoneVersusVariable, isRealUnion } from "./overload-expansion";
import { closestCandidate, reportNoOverload } from "./overload-failure";
import { type Match, matchOverloads } from "./overload-matching";
import { bindCandidate, type Candidate, callSignature } from "./signature-call";
import { describeCallee } from "./wording";

export function callOverloads(site: CallSite, items: readonly CallableType[]): CallResult {
  site.isOverloaded = true;
  site.rememberArguments();
  const candidates = candidatesByArity(site, items);
  const types = site.args.map((_, index) => site.peek(index));
  const direct = matchOverloads(site, candidates, types);

  if (direct?.solved !== undefined && types.length === 1 && types[0].kind === "Overloaded") {
    const { definition } = direct.solved.callee;
    const chosen = items.find((item) => item.definition === definition && item.variables.length > 0);
    const decorated = definition && chosen && decorateEachOverload(site, chosen);
    if (decorated !== undefined) return decorated;
  }

  // A first match that takes a whole union may hide earlier overloads that are more precise for its members.
  let hasTooManyUnions = false;
  if (candidates.length > 0 && types.some((item) => isRealUnion(site.ctx.env, item))) {
    const mustSplit = hasNoneVersusVariable(site.ctx.env, candidates, types);
    const isBest = direct !== undefined && !mustSplit && !isUnionOrAny(direct.returns);
    const split = isBest ? undefined : expandUnions(site, candidates, types, mustSplit);
    if (split === "too many") hasTooManyUnions = !mustSplit;
    else if (split !== undefined) {
      const returns = simplifiedUnion(
        site.ctx.env,
        split.map((match) => match.returns),
      );
      const prefersDirect =
        direct !== undefined &&
        !mustSplit &&
        direct.returns.kind !== "Any" &&
        isSubtype(site.ctx.env, direct.returns, returns);
      if (!prefersDirect) return accept(site, split, returns);
    }
  }
  if (direct !== undefined) return accept(site, [direct], direct.returns);
  const expanded = expandFiniteTypes(site, candidates, types);
  if (expanded !== undefined)
    return accept(
      site,
      expanded,
      simplifiedUnion(
        site.ctx.env,
        expanded.map((match) => match.returns),
      ),
    );

  if (hasTooManyUnions) site.fail(site.at, messages.tooManyUnions, describeCallee(items[0]));
  const closest = closestCandidate(site.ctx.env, candidates, types);
  if (closest === undefined) return reportNoOverload(site, items, types);
  const { callee } = callSignature(site, closest);
  return { returns: callee.returns, callee };
}

function isUnionOrAny(type: Type): boolean {
  const { kind } = proper(type);
  return kind === "Union" || kind === "Any";
}

/** Where a starred argument has no known length, the overloads that can take any length come first. */
function candidatesByArity(site: CallSite, items: readonly CallableType[]): Candidate[] {
  const hasStars = site.args.some(isStarred);
  const hasOpenStar = hasStars && hasShapeless(site, "*", "Tuple");
  const hasOpenMapping = hasStars && hasShapeless(site, "**", "TypedDict");
  const candidates: Candidate[] = [];
  let variadicCount = 0;
  const { isTrial, hasFailed } = site;
  site.isTrial = true;
  for (const item of items) {
    const mayChangeShape = item.parameters.at(-1)?.type.kind === "Unpack" || paramSpecOf(item) !== undefined;
    if (!mayChangeShape && !mayFitByCount(site, item)) continue;
    const candidate = bindCandidate(site, item);
    if (paramSpecOf(item) !== undefined) candidates.push(candidate);
    else if (checkArity(site, candidate.callee, candidate.bindings)) {
      const isVariadic =
        (hasOpenStar || hasOpenMapping) &&
        candidate.callee.parameters.some(
          ({ kind }) => (hasOpenStar && kind === "*args") || (hasOpenMapping && kind === "**kwargs"),
        );
      if (isVariadic) candidates.splice(variadicCount++, 0, candidate);
      else candidates.push(candidate);
    }
  }
  site.isTrial = isTrial;
  site.hasFailed = hasFailed;
  return candidates;
}

function hasShapeless(site: CallSite, stars: "*" | "**", shape: "Tuple" | "TypedDict"): boolean {
  return site.args.some(({ form }, index) => form === stars && proper(site.peek(index)).kind !== shape);
}

/** Passes on what the arguments report under the chosen overload. */
function accept(site: CallSite, matches: readonly Match[], returns: Type): CallResult {
  const { ctx } = site;
  const only = matches.length === 1 && !matches[0].isPartial ? matches[0].solved : undefined;
  if (only === undefined) for (let index = 0; index < site.args.length; index++) site.infer(index);
  else if (site.holdsReports || ctx.run.observer !== undefined) checkArgumentTypes(site, only.callee, only.bindings);

  const chosen: CallableType[] = [];
  for (const { solved } of matches) if (solved !== undefined) chosen.push(solved.callee);
  if (isEnabled(ctx, "deprecated")) {
    for (const { definition } of chosen) {
      const deprecation = definition && functionFlags((definition as FunctionHandle).scope).deprecation;
      if (deprecation !== undefined) reportDeprecated(ctx, site.at, definition!.fullName, deprecation);
    }
  }
  return { returns, callee: chosen.length === 0 ? SPECIAL_ANY : union(chosen) };
}
