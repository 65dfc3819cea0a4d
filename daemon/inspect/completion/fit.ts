// How a candidate's type goes with the expected one.

import type { Context } from "../../checker/context";
import { classOfEntity } from "../../checker/declarations/lookup";
import { typeType } from "../../types/create";
import { eraseVariables } from "../../types/erase";
import type { ProperType, Type } from "../../types/model";
import { isFunctionLike, isInstanceOf, membersOf, signaturesOf } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import type { Candidate } from "./candidate";

/** `result`: calling it gives what is wanted. `no`: neither, though one of its attributes may. */
export type Fit = "value" | "result" | "no" | "no exception" | "unknown";

function isException(type: Type): boolean {
  return isInstanceOf(type.kind === "Type" ? type.item : type, "builtins.BaseException");
}

export function fitOf(ctx: Context, { type, entity, origin }: Candidate, expected: readonly ProperType[]): Fit {
  if (type === undefined || origin === "argument") return "unknown";
  const { env } = ctx;
  const isKnown = ({ kind }: ProperType): boolean => kind !== "Any" && kind !== "Never";
  const fits = (given: Type): boolean => {
    const alternatives = membersOf(eraseVariables(env, given)).filter(isKnown);
    // An optional value has mostly been tested by the time that it is passed on.
    const telling = alternatives.length > 1 ? alternatives.filter(({ kind }) => kind !== "None") : alternatives;
    return telling.some((one) => expected.some((wanted) => isSubtype(env, one, wanted)));
  };
  // A constructor is costly to work out, and adds nothing.
  const made = classOfEntity(entity)?.selfType;
  if (made && fits(made)) return "result";
  if (made) return fits(typeType(made)) ? "value" : expected.every(isException) ? "no exception" : "no";
  const own = type();
  if (fits(own)) return "value";
  const alternatives = membersOf(own);
  const results = alternatives
    .flatMap((one) => (isFunctionLike(one) ? signaturesOf(one) : []))
    .map(({ returns }) => returns);
  if (results.some(fits)) return "result";
  return [...alternatives, ...results.flatMap(membersOf)].every(isKnown) ? "no" : "unknown";
}
