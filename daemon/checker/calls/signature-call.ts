// A call of one signature.

import * as messages from "../../diagnostics/messages/calls";
import { changeCallable, ERROR_ANY, typeType } from "../../types/create";
import type { CallableType } from "../../types/model";
import { expandUnpacked } from "../../types/parameters";
import { isInstanceOf } from "../../types/shape";
import { checkArgumentTypes } from "./argument-types";
import { bindAt, checkArity, hasSeveralUnboundedArguments, skippedParameter } from "./arity";
import type { CallSite } from "./call-site";
import { changesShape, solveCall } from "./generic-calls";
import type { Binding } from "./mapping";
import { describeCallee } from "./wording";

/** A signature with the arguments bound to it. */
export interface Candidate {
  readonly callee: CallableType;
  readonly bindings: readonly Binding[];
}

export function bindCandidate(site: CallSite, declared: CallableType): Candidate {
  const callee = expandUnpacked(declared);
  return { callee, bindings: bindAt(site, callee) };
}

/** Returns the solved signature. Faults go to the site. */
export function callSignature(site: CallSite, candidate: Candidate): Candidate {
  let { callee, bindings } = candidate;
  if (site.args.length > 1 && hasSeveralUnboundedArguments(site, callee)) {
    site.fail(site.at, messages.severalUnboundedArguments, describeCallee(callee, site.at));
    return { callee: changeCallable(callee, { returns: ERROR_ANY }), bindings };
  }
  if (callee.variables.length > 0) {
    const reshapes = changesShape(callee);
    callee = solveCall(site, callee, bindings);
    if (site.hasFailed && site.isTrial) return candidate;
    if (reshapes) ({ callee, bindings } = bindCandidate(site, callee));
  }
  const skipped = site.isTrial ? undefined : skippedParameter(site, callee);
  if (skipped !== undefined)
    bindings = site.args.map((_, argument) => ({
      argument,
      parameter: argument < skipped ? argument : argument + 1,
      item: undefined,
    }));
  if (!checkArity(site, callee, bindings) && site.isTrial) return candidate;
  checkArgumentTypes(site, callee, bindings);
  if (callee.classObject !== undefined && site.args.length === 1 && isInstanceOf(callee.returns, "builtins.type")) {
    callee = changeCallable(callee, { returns: typeType(site.peek(0)) });
  }
  return callee === candidate.callee ? candidate : { callee, bindings };
}

/** The solved signature if it accepts the arguments. Reports nothing. */
export function trySignature(site: CallSite, candidate: Candidate): Candidate | undefined {
  const { isTrial, hasFailed } = site;
  site.isTrial = true;
  site.hasFailed = false;
  const solved = callSignature(site, candidate);
  const fits = !site.hasFailed;
  site.isTrial = isTrial;
  site.hasFailed = hasFailed;
  return fits ? solved : undefined;
}
