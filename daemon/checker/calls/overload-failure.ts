// What to say when no overload accepts a call.

import * as messages from "../../diagnostics/messages/calls";
import { ERROR_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseType } from "../../types/erase";
import type { CallableType, ProperType, Type } from "../../types/model";
import { expandUnpacked } from "../../types/parameters";
import { describeTypes } from "../../types/print";
import { classObjectOf, fallbackOf, isFunctionLike, isInstanceOf, proper, relevantMembers } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { isOperatorMethod } from "../operator-methods";
import { fitsArity } from "./arity";
import type { CallResult } from "./call";
import type { CallSite } from "./call-site";
import { withoutLiteralOverloads } from "./literal-strings";
import { parameterForKeyword } from "./mapping";
import { bindCandidate, type Candidate, callSignature } from "./signature-call";
import { singleItem } from "./starred";
import { describeCallee, describeSignature, methodNameOf, suggestKeyword } from "./wording";

/** Once the listed signatures have this many characters, more would bury the error. */
const MAX_LISTED_LENGTH = 600;

/** Reports against the overload that was likely meant, if there is one, and else against them all. */
export function reportFailedOverloads(
  site: CallSite,
  items: readonly CallableType[],
  candidates: readonly Candidate[],
  types: readonly Type[],
): CallResult {
  // A method of `str` is overloaded only for the sake of LiteralString.
  const plain = withoutLiteralOverloads(items);
  const meant =
    plain.length === 1 && items.length > 1
      ? bindCandidate(site, plain[0])
      : candidates.find((candidate) => isLikelyMeant(site, candidate, types));
  if (meant !== undefined) {
    const { callee } = callSignature(site, meant);
    return { returns: callee.returns, callee };
  }
  for (let index = 0; index < site.args.length; index++) site.infer(index);
  reportNoOverload(site, items, candidates, types);
  return { returns: ERROR_ANY, callee: ERROR_ANY };
}

/** The arguments are of the right number and kinds, if not of the right types. */
function isLikelyMeant(site: CallSite, { callee, bindings }: Candidate, types: readonly Type[]): boolean {
  const { env } = site.ctx;
  return (
    fitsArity(site, callee, bindings) &&
    bindings.every(({ argument, parameter, item }) => {
      const expected = callee.parameters[parameter].type;
      const actual = item === undefined ? types[argument] : singleItem(env, item);
      return expected.kind === "Unpack" || resembles(env, actual, expected);
    })
  );
}

function resembles(env: TypeEnvironment, actualType: Type, expectedType: Type): boolean {
  const actual = withoutVariable(actualType);
  const expected = withoutVariable(expectedType);
  if (expected.kind === "Callable" && (isFunctionLike(actual) || actual.kind === "Type")) return true;
  if (isClassValue(actual) && isClassValue(expected)) return true;
  if (actual.kind === "Union") return relevantMembers(env, actual).some((member) => resembles(env, member, expected));
  if (expected.kind === "Union") return relevantMembers(env, expected).some((member) => resembles(env, actual, member));
  if (actual.kind === "TypedDict") return expected.kind === "TypedDict" || resembles(env, actual.fallback, expected);
  if (expected.kind === "Instance") {
    const value = fallbackOf(env, actual);
    if (value?.class.mro.includes(expected.class)) return true;
    // A function is judged as a `function`, so it resembles no callback protocol.
    if (value !== undefined && isFunctionLike(actual)) return isSubtype(env, value, eraseType(env, expected));
  }
  return isSubtype(env, eraseType(env, actual), eraseType(env, expected));
}

function withoutVariable(type: Type): ProperType {
  if (type.kind !== "TypeVar") return proper(type);
  return proper(type.traits.values.length > 0 ? union(type.traits.values) : type.traits.bound);
}

function isClassValue(type: ProperType): boolean {
  return type.kind === "Type" || classObjectOf(type) !== undefined || isInstanceOf(type, "builtins.type");
}

function reportNoOverload(
  site: CallSite,
  items: readonly CallableType[],
  candidates: readonly Candidate[],
  types: readonly Type[],
): void {
  const callee = describeCallee(items[0], site.at);
  const method = methodNameOf(items[0]);
  const isOperator = method !== undefined && isOperatorMethod(method);
  const parameters = items.flatMap((item) => expandUnpacked(item).parameters);
  const unknown = site.args.find(({ name }) => name !== undefined && parameterForKeyword(parameters, name) < 0)?.name;
  if (unknown !== undefined && !isOperator) {
    site.fail(site.at, messages.unknownOverloadKeyword, callee, unknown, () => suggestKeyword(parameters, unknown));
    return;
  }
  site.fail(
    site.at,
    isOperator ? messages.noOperatorOverload : messages.noOverload,
    callee,
    () => describeArguments(site, types),
    () => describeOverloads(items, candidates),
  );
}

function describeArguments({ args }: CallSite, types: readonly Type[]): string {
  if (args.length === 0) return "a call without arguments";
  const described = describeTypes(types).map((type, index) => {
    const { form, name } = args[index];
    return `${form === "positional" ? "" : form === "keyword" ? `${name}=` : form}${type}`;
  });
  return `(${described.join(", ")})`;
}

/** Where some overloads take this number of arguments, the others only distract. */
function describeOverloads(items: readonly CallableType[], candidates: readonly Candidate[]): string {
  const relevant = candidates.length > 0 ? candidates.map(({ callee }) => callee) : items;
  const lines: string[] = [];
  let length = 0;
  for (const item of relevant) {
    if (length > MAX_LISTED_LENGTH) break;
    lines.push(`\n    ${describeSignature(item)}`);
    length += lines.at(-1)!.length;
  }
  const rest = items.length - lines.length;
  return `\nits overloads are:${lines.join("")}${rest > 0 ? `\n    and ${rest} more` : ""}`;
}
