// The signatures that a half-written call may be meant for, and the parameter that an argument goes to in each.

import { argumentsOf, type CallArgument } from "../../checker/calls/arguments";
import { hasSpecialMethod } from "../../checker/calls/call";
import { bindArguments } from "../../checker/calls/mapping";
import { attributeType } from "../../checker/classes/attributes";
import { constructorOf } from "../../checker/classes/constructors";
import { NOWHERE } from "../../checker/classes/member-lookup";
import type { Context } from "../../checker/context";
import { ignoresContext } from "../../checker/expressions/contexts";
import { inferExpression } from "../../checker/expressions/infer";
import type * as ast from "../../syntax/tree";
import { changeCallable } from "../../types/create";
import { eraseVariables } from "../../types/erase";
import type { CallableType, Type } from "../../types/model";
import { expandUnpacked, typedDictParameters } from "../../types/parameters";
import { isFunctionLike, membersOf, proper, signaturesOf } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { someType } from "../../types/traverse";
import type { Probe } from "../half-typed/probe";

/** A `__call__` may be an instance with a `__call__`, without end. */
const MAX_INDIRECTIONS = 4;

/** Every overload, of every member of a union. */
export function signaturesOfCallee(ctx: Context, callee: Type, depth = 0): CallableType[] {
  if (depth > MAX_INDIRECTIONS) return [];
  return membersOf(callee).flatMap((member): CallableType[] => {
    if (isFunctionLike(member)) return withoutLiteralStrings(signaturesOf(member)).map(asWritten);
    if (member.kind === "TypeVar") return signaturesOfCallee(ctx, member.traits.bound, depth + 1);
    if (member.kind === "Type") return signaturesOfCallee(ctx, constructorOf(ctx, member.item, NOWHERE), depth + 1);
    if (member.kind === "None" || !hasSpecialMethod(ctx.env, member, "__call__")) return [];
    return signaturesOfCallee(ctx, attributeType(ctx, member, "__call__", NOWHERE, { isOperator: true }), depth + 1);
  });
}

/** Most methods of `str` have a twin that only says that literal strings stay literal. */
function withoutLiteralStrings(items: readonly CallableType[]): readonly CallableType[] {
  const isLiteral = (type: Type): boolean => type.kind === "Instance" && type.extra?.isLiteralString === true;
  const plain = items.filter(({ returns }) => !someType(returns, isLiteral));
  return plain.length > 0 ? plain : items;
}

function asWritten(signature: CallableType): CallableType {
  const made = signature.classObject?.isTypedDict ? proper(signature.classObject.selfType) : undefined;
  if (made?.kind === "TypedDict") return changeCallable(signature, { parameters: typedDictParameters(made) });
  return expandUnpacked(signature);
}

/** One signature, held against the arguments that are written. */
export interface Reading {
  readonly signature: CallableType;
  /** The index of the parameter that takes the argument at the cursor, if any does. */
  readonly current: number | undefined;
  /** The parameters that the other arguments fill. */
  readonly filled: ReadonlySet<number>;
  /** How many arguments find no parameter, or have the wrong type. Missing ones may yet be typed, and do not count. */
  readonly faults: number;
}

/** `index` is that of the argument at the cursor. One that `isBlank` is missing or a placeholder, and has no keyword yet. */
export function readingsOf(
  probe: Probe,
  call: ast.Call,
  index: number,
  isBlank: boolean,
  signatures: readonly CallableType[] = signaturesOfCallee(probe.ctx, probe.calleeOf(call)),
): Reading[] {
  const { ctx } = probe;
  const blank: CallArgument = { form: "positional", name: undefined, value: undefined, type: undefined, at: call };
  const args = isBlank ? argumentsOf(call).toSpliced(index, 1, blank) : argumentsOf(call);
  const fits = (value: ast.Expression, declared: Type): boolean => {
    const wanted = eraseVariables(ctx.env, declared);
    return isSubtype(
      ctx.env,
      ignoresContext(value) ? probe.typeOf(value) : inferExpression(ctx, value, wanted),
      wanted,
    );
  };
  return signatures.map((signature) => {
    const { parameters } = signature;
    const bindings = bindArguments(ctx.env, args, parameters, (at) => probe.typeOf(args[at].value!)).filter(
      ({ argument, parameter }) =>
        args[argument].form !== "positional" || parameters[parameter].kind !== "keyword-only",
    );
    const parameterOf = (at: number): number | undefined => bindings.find(({ argument }) => argument === at)?.parameter;
    const isAtFault = ({ form, value }: CallArgument, at: number): boolean => {
      const parameter = parameterOf(at);
      if (form === "*" || form === "**") return false;
      if (parameter === undefined) return at !== index || form === "keyword" || !parameters.some(isKeywordOnly);
      return signatures.length > 1 && value !== undefined && !fits(value, parameters[parameter].type);
    };
    const others = bindings.filter(({ argument }) => argument !== index && args[argument].form[0] !== "*");
    return {
      signature,
      current: parameterOf(index),
      filled: new Set(others.map(({ parameter }) => parameter)),
      faults: args.filter(isAtFault).length,
    };
  });
}

function isKeywordOnly({ kind }: CallableType["parameters"][number]): boolean {
  return kind === "keyword-only" || kind === "**kwargs";
}

/** Those with the fewest faults. */
export function likeliest(readings: readonly Reading[]): Reading[] {
  const least = Math.min(...readings.map(({ faults }) => faults));
  return readings.filter(({ faults }) => faults === least);
}
