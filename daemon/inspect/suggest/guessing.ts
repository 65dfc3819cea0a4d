// Picks a signature: of those that the evidence allows, the one with the fewest errors, and then the least vague.

import { declaredReturnOf, signatureOf } from "../../checker/declarations/signatures";
import type { Scope } from "../../modules/scope";
import { named } from "../../types/builtins";
import { EXPLICIT_ANY, NONE, UNANNOTATED_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { joinAll } from "../../types/join";
import { meetTypes } from "../../types/meet";
import type { Type } from "../../types/model";
import { isAmbiguousNever, isObject, proper } from "../../types/shape";
import { isSameType, isSubtype } from "../../types/subtype";
import { hasAny, mapType } from "../../types/traverse";
import { simplifiedUnion } from "../../types/union";
import { type CallSite, declaresReceiver } from "./call-sites";
import { nodeOf } from "./find-function";
import { refine } from "./refinement";
import { signaturePrecision, vagueness } from "./scoring";
import { defaultTypes, runTrial, type Trial } from "./trial";

export const DEFAULT_MAX_GUESSES = 64;

export interface GuessOptions {
  readonly noAny: boolean;
  /** The least precision to accept, from 0 to 1. */
  readonly flexAny: number | undefined;
  readonly maxGuesses: number;
}

export interface Guess {
  /** Without `self` or `cls`. */
  readonly parameters: readonly Type[];
  readonly returns: Type;
  readonly errors: number;
}

/** Undefined where `options` rule out every guess. */
export function guessSignature(
  env: TypeEnvironment,
  definition: Scope,
  calls: readonly CallSite[],
  options: GuessOptions,
): Guess | undefined {
  const written = signatureOf(definition).parameters.map(({ type }) => type);
  const skipped = declaresReceiver(definition) ? 1 : 0;
  const defaults = defaultTypes(definition);
  const { demands } = runTrial(definition, written);
  const given = written.map((_, index) => [
    ...calls.flatMap(({ passed }) => passed[index]),
    ...(defaults[index] ? [defaults[index]] : []),
  ]);
  const choices = written.map((type, index) =>
    index < skipped
      ? [type]
      : parameterChoices(env, given[index], demands[index]).map((choice) => refine(env, type, choice)),
  );

  const trials = combinations(choices, options.maxGuesses)
    .filter((types) => isAllowed(types.slice(skipped), undefined, options))
    .map((types) => {
      const trial = runTrial(definition, types);
      const refused = types.flatMap((type, index) =>
        index < skipped ? [] : given[index].filter((one) => !isSubtype(env, one, type)),
      );
      const parameters = types.slice(skipped);
      const cost = parameters.reduce((sum, type) => sum + vagueness(type, true), 0);
      return { parameters, trial, errors: trial.errors + refused.length, cost };
    });
  const best = bestOf(trials);
  if (best === undefined) return undefined;

  const guesses = returnChoices(env, definition, best.trial)
    .map((choice) => refine(env, declaredReturnOf(definition), choice))
    .filter((returns) => isAllowed(best.parameters, returns, options))
    .map((returns) => {
      const unmet = calls.filter(({ needs }) =>
        needs === "operations" ? isObject(returns) : needs && !isSubtype(env, returns, needs),
      );
      return {
        parameters: best.parameters,
        returns,
        errors: best.errors + unmet.length,
        cost: vagueness(returns, false),
      };
    });
  return bestOf(guesses);
}

/** Of equals, the first. */
function bestOf<Option extends { errors: number; cost: number }>(options: readonly Option[]): Option | undefined {
  return options.toSorted((left, right) => left.errors - right.errors || left.cost - right.cost).at(0);
}

function isAllowed(parameters: readonly Type[], returns: Type | undefined, { noAny, flexAny }: GuessOptions): boolean {
  if (noAny && [...parameters, returns ?? NONE].some((type) => hasAny(type))) return false;
  return flexAny === undefined || signaturePrecision(parameters, returns) >= flexAny;
}

function parameterChoices(env: TypeEnvironment, given: readonly Type[], demands: readonly Type[]): Type[] {
  const telling = given.filter((type) => type.kind !== "Any" || type.source === "explicit");
  // A parameter that has only been seen as None is surely meant to take something else too.
  const isOnlyNone = telling.length > 0 && telling.every(({ kind }) => kind === "None");
  const seen = isOnlyNone
    ? [union([EXPLICIT_ANY, NONE])]
    : telling.length > 0
      ? covers(env, telling)
      : [UNANNOTATED_ANY];
  return demands.length > 0 ? [...seen, demands.reduce((left, right) => meetTypes(env, left, right))] : seen;
}

function returnChoices(env: TypeEnvironment, definition: Scope, { returned, yielded }: Trial): Type[] {
  const { isGenerator, isAsync } = nodeOf(definition);
  const results = returned.length > 0 ? covers(env, returned) : [NONE];
  if (!isGenerator) return results;
  return (yielded.length > 0 ? covers(env, yielded) : [EXPLICIT_ANY]).map((item) => {
    if (isAsync) return named(env, "typing.AsyncIterator", [item]);
    const result = results[results.length - 1];
    return result.kind === "None"
      ? named(env, "typing.Iterator", [item])
      : named(env, "typing.Generator", [item, NONE, result]);
  });
}

/** The types that take all of `seen`: their common base, and their union. */
function covers(env: TypeEnvironment, seen: readonly Type[]): Type[] {
  const types = seen.map(generalize);
  const [joined, united] = [joinAll(env, types), simplifiedUnion(env, types)];
  const isOptional = types.some(({ kind }) => kind === "None") && proper(united).kind === "Union";
  const base =
    isOptional && isObject(joined)
      ? union([
          joinAll(
            env,
            types.filter(({ kind }) => kind !== "None"),
          ),
          NONE,
        ])
      : joined;
  const common = base.kind === "Union" && base.items.some(isObject) ? joined : base;
  return isSameType(env, common, united) ? [united] : [common, united];
}

/** An empty container says nothing of its items, and `Self` cannot be written outside its class. */
function generalize(type: Type): Type {
  return mapType(type, (part) => {
    if (isAmbiguousNever(part)) return EXPLICIT_ANY;
    return part.kind === "TypeVar" && part.name === "Self" ? part.traits.bound : undefined;
  });
}

/** The first `limit` ways to pick one type from each list. */
function combinations(choices: readonly (readonly Type[])[], limit: number): Type[][] {
  return choices.reduce<Type[][]>(
    (heads, options) => heads.flatMap((head) => options.map((option) => [...head, option])).slice(0, limit),
    [[]],
  );
}
