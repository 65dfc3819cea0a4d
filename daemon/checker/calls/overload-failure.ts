// What to say when no overload accepts a call.

import * as messages from "../../diagnostics/messages/calls";
import { ERROR_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseType } from "../../types/erase";
import type { CallableType, ProperType, Type } from "../../types/model";
import { describeTypes, revealType } from "../../types/print";
import { classObjectOf, fallbackOf, isFunctionLike, isInstanceOf, proper, relevantMembers } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { isOperatorMethod } from "../operator-methods";
import type { CallResult } from "./call";
import type { CallSite } from "./call-site";
import type { Candidate } from "./signature-call";
import { singleItem } from "./starred";
import { describeCallee, methodNameOf } from "./wording";

/** More signatures than this bury the error. */
const MAX_LISTED_OVERLOADS = 8;

/** The first overload that was likely meant: the arguments are of the right kinds, if not of the right types. */
export function closestCandidate(
  env: TypeEnvironment,
  candidates: readonly Candidate[],
  types: readonly Type[],
): Candidate | undefined {
  return candidates.find(({ callee, bindings }) =>
    bindings.every(({ argument, parameter, item }) => {
      const expected = callee.parameters[parameter].type;
      return (
        expected.kind === "Unpack" ||
        resembles(env, item === undefined ? types[argument] : singleItem(env, item), expected)
      );
    }),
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
  if (expected.kind === "Instance" && fallbackOf(env, actual)?.class.mro.includes(expected.class)) return true;
  return isSubtype(env, eraseType(env, actual), eraseType(env, expected));
}

function withoutVariable(type: Type): ProperType {
  if (type.kind !== "TypeVar") return proper(type);
  return proper(type.traits.values.length > 0 ? union(type.traits.values) : type.traits.bound);
}

function isClassValue(type: ProperType): boolean {
  return type.kind === "Type" || classObjectOf(type) !== undefined || isInstanceOf(type, "builtins.type");
}

export function reportNoOverload(site: CallSite, items: readonly CallableType[], types: readonly Type[]): CallResult {
  for (let index = 0; index < site.args.length; index++) site.infer(index);
  const method = methodNameOf(items[0]);
  const message = method !== undefined && isOperatorMethod(method) ? messages.noOperatorOverload : messages.noOverload;
  site.fail(
    site.at,
    message,
    describeCallee(items[0]),
    () => describeArguments(site, types),
    () => describeOverloads(items),
  );
  return { returns: ERROR_ANY, callee: ERROR_ANY };
}

function describeArguments({ args }: CallSite, types: readonly Type[]): string {
  if (args.length === 0) return "a call without arguments";
  const described = describeTypes(types).map((type, index) => {
    const { form, name } = args[index];
    return `${form === "positional" ? "" : form === "keyword" ? `${name}=` : form}${type}`;
  });
  return `(${described.join(", ")})`;
}

function describeOverloads(items: readonly CallableType[]): string {
  const lines = items.slice(0, MAX_LISTED_OVERLOADS).map((item) => `\n    ${revealType(item)}`);
  const rest = items.length - lines.length;
  return `\nits overloads are:${lines.join("")}${rest > 0 ? `\n    and ${rest} more` : ""}`;
}
