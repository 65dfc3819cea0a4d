// Whether a function can stand for a signature. It prepares both for the rules in `signatures/call-rules.ts`.

import { applySolutions } from "./apply";
import type { Constraint } from "./constraints";
import type { TypeEnvironment } from "./environment";
import { Collector } from "./inference/collector";
import { flowParameters } from "./inference/signatures";
import { type CallableType, Holds, type ParameterList } from "./model";
import { expandUnpacked, starParameter } from "./parameters";
import { ASSIGNABLE, byPosition } from "./relation";
import { proper } from "./shape";
import { type CallTerms, findCallFault, type TypeTest } from "./signatures/call-rules";
import { solve } from "./solve";
import { freshen } from "./substitute";
import { mentionsVariable } from "./traverse";

export interface SignatureTerms extends CallTerms {
  /** Whether the function's result will do for the signature's. Without it, results do not count. */
  readonly returns?: TypeTest;
}

/** Whether `callee` takes every call that `allowed` does, or with `someCall` at least one. */
export function takesCallsOf(
  env: TypeEnvironment,
  callee: CallableType,
  allowed: CallableType,
  terms: SignatureTerms = {},
): boolean {
  const { relation = ASSIGNABLE, returns, passes, someCall } = terms;
  if (allowed.classObject && !callee.classObject && !someCall) return false;
  if (relation.strictSpec && mayPassAnyKeyword(allowed) && !starParameter(callee, "**kwargs")) return false;
  const wanted = expandUnpacked(allowed);
  const given =
    callee.variables.length > 0 ? specialize(env, callee, wanted, returns ? "narrower" : "ignored") : callee;
  if (given === undefined || (returns && !returns(env, given.returns, wanted.returns))) return false;
  const mayRename = given.isUnannotated || wanted.isUnannotated;
  const callTerms = mayRename ? { relation: byPosition(relation), passes, someCall } : terms;
  return findCallFault(env, expandUnpacked(given), wanted, callTerms) === undefined;
}

/** A value of an open TypedDict may hold more keys than it declares, and `**` passes those too. */
function mayPassAnyKeyword(list: ParameterList): boolean {
  const type = starParameter(list, "**kwargs")?.type;
  const packed = type?.kind === "Unpack" ? proper(type.inner) : undefined;
  return packed?.kind === "TypedDict" && packed.extraItems === undefined;
}

/**
 * `generic` with the values for its variables that best let it take the calls of `allowed`. `result` says how its result
 * should relate to the other's. None where a variable has no such value within its declared limits.
 */
export function specialize(
  env: TypeEnvironment,
  generic: CallableType,
  allowed: CallableType,
  result: "narrower" | "wider" | "ignored",
): CallableType | undefined {
  const sharesVariables = (allowed.holds & Holds.TypeVariable) !== 0 && mentionsVariable(allowed, generic.variables);
  const pattern = expandUnpacked(sharesVariables ? freshen(env, generic) : generic);
  const found: Constraint[] = [];
  const collector = new Collector(env, found);
  flowParameters(collector, pattern, expandUnpacked(allowed), "source");
  if (result !== "ignored")
    collector.match(pattern.returns, allowed.returns, result === "narrower" ? "source" : "target");
  const { solutions } = solve(env, pattern.variables, found, { polymorphic: true });
  let isSolved = !solutions.includes(undefined);
  const specialized = isSolved ? applySolutions(env, pattern, solutions, () => (isSolved = false)) : undefined;
  return isSolved ? specialized : undefined;
}
