// The keywords that a call, a class statement or a class pattern can still be given.

import { takesKeyword } from "../../checker/calls/mapping";
import { findMember, memberType, overriddenMembers, ownMemberNames } from "../../checker/classes/member-lookup";
import { programOf } from "../../checker/context";
import { classOfScope } from "../../checker/declarations/class-handle";
import { classOf } from "../../checker/declarations/lookup";
import type { CallInProgress } from "../../checker/library-completions";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Parameter } from "../../types/model";
import { isRequired } from "../../types/parameters";
import type { Probe } from "../half-typed/probe";
import { likeliest, readingsOf, signaturesOfCallee } from "../signatures/callees";
import { type Candidate, distinct } from "./candidate";
import { memberCandidate } from "./members";
import type { Spot } from "./spot";

export function argumentCandidates(spot: Spot, probe: Probe, call: ast.Call, argument: ast.Argument): Candidate[] {
  const others = call.args.filter((one) => one !== argument);
  const readings = likeliest(readingsOf(probe, call, call.args.indexOf(argument), true));
  const free = readings.flatMap(({ signature, filled }) => signature.parameters.filter((_, at) => !filled.has(at)));
  const declared = new Set(readings.flatMap(({ signature }) => signature.parameters.map(({ name }) => name)));
  const made = probe.chosenFor(call)?.parameters.filter(({ name }) => !declared.has(name)) ?? [];
  const fromParameter = (parameter: Parameter, position: number): Candidate => ({
    ...keyword(parameter.name!),
    type: () => parameter.type,
    position,
    isDemanded: isRequired(parameter),
  });
  const fromLibraries = programOf(probe.ctx.module).libraries.completions.flatMap(
    (library) => library.keywords?.(probe.ctx, callInProgress(probe, call, argument), spot.typed) ?? [],
  );
  const given = new Set(others.map(({ name }) => `${name?.id}=`));
  const named = [...free, ...made].filter((parameter) => takesKeyword(parameter) && parameter.name !== undefined);
  const candidates = [...named.map(fromParameter), ...fromLibraries.map(keyword)];
  return distinct(candidates.filter(({ label }) => spot.matches(label) && !given.has(label)));
}

export function callInProgress(probe: Probe, node: ast.Call, argument: ast.Argument): CallInProgress {
  const [first] = signaturesOfCallee(probe.ctx, probe.calleeOf(node));
  return {
    node,
    argument,
    fullName: first?.classObject?.fullName ?? first?.definition?.fullName,
    receiver: node.callee.kind === "Attribute" ? probe.typeOf(node.callee.object) : undefined,
  };
}

export function patternKeywords({ matches }: Spot, { ctx }: Probe, pattern: ast.ClassPattern): Candidate[] {
  const cls = classOf(ctx, pattern.class);
  const names = new Set(cls?.mro.slice(0, -1).flatMap(ownMemberNames));
  for (const { id } of pattern.keywords) names.delete(id);
  return [...names].filter(matches).flatMap((name, position) => {
    const member = findMember(cls!, name);
    const isData = member?.form === "variable" || member?.form === "property";
    return isData && !name.startsWith("__") ? [{ ...memberCandidate(member), ...keyword(name), position }] : [];
  });
}

/** Those of a class statement: what the `__init_subclass__` of its ancestors take, and what Python itself does. */
export function classKeywords({ matches }: Spot, { ctx }: Probe, definition: Scope): Candidate[] {
  const cls = classOfScope(definition);
  const hooks = overriddenMembers(cls, "__init_subclass__").flatMap((hook) =>
    signaturesOfCallee(ctx, memberType(ctx, hook)),
  );
  const taken = hooks
    .flatMap(({ parameters }) => parameters.slice(1).filter(takesKeyword))
    .flatMap(({ name }) => name ?? []);
  const given = new Set(definition.classHeader.args.map(({ name }) => name?.id));
  const names = new Set([...taken, cls.isTypedDict ? "total" : "metaclass"]);
  return [...names].filter((name) => matches(name) && !given.has(name)).map(keyword);
}

function keyword(name: string): Candidate {
  return { label: `${name}=`, kind: "argument", origin: "argument" };
}
