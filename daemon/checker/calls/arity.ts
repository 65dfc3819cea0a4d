// Whether a call's arguments fill a signature's parameters, whatever their types.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/calls";
import type { CallableType, Parameter } from "../../types/model";
import { paramSpecOf, proper, unpackIndex } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { report } from "../context";
import { functionFlags } from "../declarations/known-decorators";
import { type FunctionHandle, signatureOf } from "../declarations/signatures";
import { isStarred } from "./arguments";
import type { CallSite } from "./call-site";
import { type Binding, bindArguments, parameterForKeyword } from "./mapping";
import { describeCallee, describeCapacity, describeParameter, quotedList, suggestKeyword } from "./wording";

export function bindAt(site: CallSite, callee: CallableType): Binding[] {
  return bindArguments(site.ctx.env, site.args, callee.parameters, (index) => site.peek(index));
}

/** Faults go to the site. Returns whether there were none. */
export function checkArity(site: CallSite, callee: CallableType, bindings: readonly Binding[]): boolean {
  const failedBefore = site.hasFailed;
  site.hasFailed = false;
  // A misspelt keyword explains a missing argument.
  const hasStrayKeyword = checkLeftovers(site, callee, bindings);
  const { parameters } = callee;
  let missing: number[] | undefined;
  let next = 0;
  for (let index = 0; index < parameters.length; index++) {
    const first = next;
    while (next < bindings.length && bindings[next].parameter === index) next++;
    const parameter = parameters[index];
    if (parameter.kind === "*args" || parameter.kind === "**kwargs") {
      if (parameter.type.kind === "ParamSpec") checkParamSpecPart(site, callee, parameter, bindings.slice(first, next));
    } else if (next === first) {
      if (parameter.isOptional || hasStrayKeyword) continue;
      missing ??= [];
      missing.push(index);
    } else if (next - first > 1 && isRepeated(site, bindings.slice(first, next))) {
      site.fail(site.at, messages.repeatedArgument, describeCallee(callee, site.at), describeParameter(callee, index));
    } else if (parameter.kind === "keyword-only") {
      const { form } = site.args[bindings[first].argument];
      if (form === "positional" || form === "*")
        site.fail(site.at, messages.keywordGivenByPosition, describeCallee(callee, site.at), parameter.name ?? "");
    }
  }
  if (missing !== undefined) reportMissing(site, callee, missing);
  const fits = !site.hasFailed;
  site.hasFailed ||= failedBefore;
  return fits;
}

/** As `checkArity`, and reports nothing. */
export function fitsArity(site: CallSite, callee: CallableType, bindings: readonly Binding[]): boolean {
  const { isTrial, hasFailed } = site;
  site.isTrial = true;
  const fits = checkArity(site, callee, bindings);
  site.isTrial = isTrial;
  site.hasFailed = hasFailed;
  return fits;
}

/** Arguments that found no parameter. Returns whether a keyword is among them. */
function checkLeftovers(site: CallSite, callee: CallableType, bindings: readonly Binding[]): boolean {
  const { args } = site;
  if (bindings.length === args.length && !args.some(isStarred)) return false;
  const uses = new Array<number>(args.length).fill(0);
  for (const { argument } of bindings) uses[argument]++;
  let hasStrayKeyword = false;
  for (let index = 0; index < args.length; index++) {
    const { form, name } = args[index];
    if (form === "keyword") {
      if (uses[index] > 0) continue;
      hasStrayKeyword = true;
      site.fail(site.at, messages.unknownKeyword, describeCallee(callee, site.at), name!, () =>
        suggestKeyword(callee.parameters, name!),
      );
    } else if (form === "**") {
      const type = proper(site.peek(index));
      if (type.kind !== "TypedDict" || uses[index] === type.fields.size) continue;
      hasStrayKeyword = true;
      const stray = [...type.fields.keys()].find((key) => parameterForKeyword(callee.parameters, key) < 0);
      site.fail(site.at, messages.unknownUnpackedKey, describeCallee(callee, site.at), stray ?? "");
    } else {
      const type = form === "*" ? proper(site.peek(index)) : undefined;
      const count = type === undefined ? 1 : type.kind === "Tuple" ? type.items.length : 0;
      if (uses[index] < count) {
        site.fail(site.at, messages.tooManyArguments, describeCallee(callee, site.at), () =>
          describeCapacity(callee, site),
        );
        // mypy adds a hint here under another code, which users list in their ignore comments.
        if (!site.isTrial && mayLackReceiver(callee)) report(site.ctx, site.at, tolerated("misc"));
      }
    }
  }
  return hasStrayKeyword;
}

/** A method whose first parameter has none of the usual names. */
function mayLackReceiver({ definition }: CallableType): boolean {
  const scope = (definition as FunctionHandle | undefined)?.scope;
  if (scope?.parent?.kind !== "class" || functionFlags(scope).binding === "static") return false;
  const name = signatureOf(scope).parameters[0]?.name;
  return name !== undefined && name !== "self" && name !== "cls" && name !== "mcs";
}

/** Starred arguments of unknown shape may each leave the parameter to another. */
function isRepeated(site: CallSite, bindings: readonly Binding[]): boolean {
  const forms = bindings.map(({ argument }) => site.args[argument].form);
  if (forms.length === 2 && forms[0] === "*" && forms[1] === "**") return false;
  return !bindings.every(
    ({ argument }, index) => forms[index] === "**" && proper(site.peek(argument)).kind !== "TypedDict",
  );
}

function checkParamSpecPart(
  site: CallSite,
  callee: CallableType,
  parameter: Parameter,
  bindings: readonly Binding[],
): void {
  if (paramSpecOf(callee) === undefined) return;
  if (bindings.length === 0 && !site.isPartial)
    site.fail(site.at, messages.tooFewArguments, describeCallee(callee, site.at));
  else if (bindings.filter(({ item }) => item?.kind === "ParamSpec").length > 1)
    site.fail(site.at, messages.repeatedParamSpec, parameter.type);
}

function reportMissing(site: CallSite, callee: CallableType, missing: readonly number[]): void {
  if (site.isPartial) {
    // Only the parameters that a ParamSpec stands for can be missing here, and a later call may still fill them.
    report(site.ctx, site.at, tolerated("call-arg"));
    return;
  }
  site.hasFailed = true;
  if (site.isTrial) return;
  const positional: Parameter[] = [];
  for (const index of missing) {
    const parameter = callee.parameters[index];
    if (parameter.kind !== "keyword-only") positional.push(parameter);
    else site.fail(site.at, messages.missingKeyword, describeCallee(callee, site.at), parameter.name ?? "");
  }
  if (positional.length === 0) return;
  if (positional.some(({ name }) => name === undefined))
    site.fail(site.at, messages.tooFewArguments, describeCallee(callee, site.at));
  else
    site.fail(
      site.at,
      messages.missingArguments,
      describeCallee(callee, site.at),
      quotedList(positional.map(({ name }) => name!)),
    );
}

/** A variadic `*args` cannot tell where one run of unknown length ends and the next begins. */
export function hasSeveralUnboundedArguments(site: CallSite, callee: CallableType): boolean {
  if (!site.args.some(isStarred)) return false;
  if (!callee.parameters.some(({ kind, type }) => kind === "*args" && type.kind === "Unpack")) return false;
  const unbounded = site.args.filter(({ form }, index) => {
    if (form !== "*") return false;
    const type = proper(site.peek(index));
    return type.kind !== "Tuple" || unpackIndex(type.items) >= 0;
  });
  return unbounded.length > 1;
}

/** A quick test that spares most overloads the full mapping. It never rejects a signature that fits. */
export function mayFitByCount({ args }: CallSite, { parameters }: CallableType): boolean {
  let positional = 0;
  for (let index = 0; index < args.length; index++) {
    const { form } = args[index];
    if (form === "positional") positional++;
    else if (form !== "keyword") return true;
  }
  let required = 0;
  let capacity = 0;
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index];
    if (parameter.kind === "*args") capacity = Infinity;
    else if (parameter.kind !== "**kwargs") {
      if (!parameter.isOptional) required++;
      if (parameter.kind === "positional-only" || parameter.kind === "standard") capacity++;
    }
  }
  return positional <= capacity && args.length >= required;
}

/** Where one argument is left out and the later ones fit once shifted: blaming those too would bury the cause. */
export function skippedParameter(site: CallSite, { parameters, name }: CallableType): number | undefined {
  const { args } = site;
  // One argument is too little to tell a shift from a wrong type.
  if (
    args.length < 2 ||
    args.length !== parameters.length - 1 ||
    name === undefined ||
    args.some(({ form }) => form !== "positional")
  )
    return undefined;
  if (parameters.some(({ kind, isOptional }) => isOptional || (kind !== "standard" && kind !== "positional-only")))
    return undefined;
  const fits = (argument: number, { type }: Parameter): boolean =>
    isSubtype(site.ctx.env, site.peek(argument, type), type);
  const skipped = args.findIndex((_, index) => !fits(index, parameters[index]));
  return parameters[skipped]?.name !== undefined &&
    args.every((_, index) => index < skipped || fits(index, parameters[index + 1]))
    ? skipped
    : undefined;
}
