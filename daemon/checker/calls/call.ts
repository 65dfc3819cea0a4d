// Calls a value of any type.

import * as messages from "../../diagnostics/messages/calls";
import type * as ast from "../../syntax/tree";
import { isExactClassObject } from "../../types/class-objects";
import { DERIVED_ANY, ERROR_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { CallableType, FunctionLike, ProperType, Type } from "../../types/model";
import { fallbackOf, proper, relevantMembers } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";
import { attributeType, hasAttribute } from "../classes/attributes";
import { constructorOf } from "../classes/constructors";
import type { Context } from "../context";
import { memberOfInvalidType } from "../declarations/invalid-types";
import { isHeard } from "../run-modes";
import { checkStarredArgument } from "./argument-types";
import { type CallArgument, isStarred } from "./arguments";
import { checkLibraryCall } from "./call-hooks";
import { CallSite } from "./call-site";
import { decorateEachOverload } from "./decorated-overloads";
import { checkInstantiation } from "./instantiation";
import { withoutUnaskedLiteralOverloads } from "./literal-strings";
import { callOverloads } from "./overloads";
import { bindCandidate, callSignature } from "./signature-call";

export interface CallResult {
  readonly returns: Type;
  /** The signature as solved or chosen. */
  readonly callee: Type;
}

export interface CallOptions {
  readonly expected?: Type;
  readonly receiver?: Type;
  readonly fullName?: string;
  readonly allowsAbstractClasses?: boolean;
  readonly isPartial?: boolean;
}

/** A `__call__` may be an instance with a `__call__`, without end. */
const MAX_CALL_INDIRECTIONS = 16;

const AS_OPERATOR = { isOperator: true };
const FAILED_CALL: CallResult = { returns: ERROR_ANY, callee: ERROR_ANY };
const UNKNOWN_CALL: CallResult = { returns: DERIVED_ANY, callee: DERIVED_ANY };

export function checkCall(
  ctx: Context,
  callee: Type,
  args: readonly CallArgument[],
  at: ast.Span,
  options?: CallOptions,
): CallResult {
  const site = new CallSite(ctx, args, at, options?.expected);
  site.receiver = options?.receiver;
  site.fullName = options?.fullName;
  site.allowsAbstractClasses = options?.allowsAbstractClasses ?? false;
  site.isPartial = options?.isPartial ?? false;
  return callType(site, callee);
}

/** Calls a special method, which is looked up on the receiver's class. */
export function callMethod(
  ctx: Context,
  receiver: Type,
  name: string,
  args: readonly CallArgument[],
  at: ast.Span,
  expected?: Type,
): CallResult {
  return callMethodAt(new CallSite(ctx, args, at, expected), receiver, name);
}

export function callMethodAt(site: CallSite, receiver: Type, name: string, whole: Type = receiver): CallResult {
  const type = proper(receiver);
  if (type.kind === "Union")
    return callEach(site, relevantMembers(site.ctx.env, type), (member) => callMethodAt(site, member, name, whole));
  // Looking on the whole union lets the report say which member lacks the method.
  const owner = whole === receiver || hasSpecialMethod(site.ctx.env, type, name) ? type : whole;
  setReceiver(site, type, name);
  const method = attributeType(site.ctx, owner, name, site.at, AS_OPERATOR);
  return callType(site, owner === type ? method : ERROR_ANY);
}

/** Python looks special methods up on a value's class, and never on the value. */
export function hasSpecialMethod(env: TypeEnvironment, receiver: Type, name: string): boolean {
  return hasAttribute(env, undefined, receiver, name, true);
}

export function setReceiver(site: CallSite, receiver: Type, method: string): void {
  site.receiver = receiver;
  site.fullName = proper(receiver).kind === "TypedDict" ? `typing.TypedDict.${method}` : undefined;
}

export function callEach<Member>(
  site: CallSite,
  members: readonly Member[],
  call: (member: Member) => CallResult,
): CallResult {
  site.rememberArguments();
  const results = members.map(call);
  return {
    returns: simplifiedUnion(
      site.ctx.env,
      results.map(({ returns }) => returns),
    ),
    callee: union(results.map(({ callee }) => callee)),
  };
}

export function callType(site: CallSite, calleeType: Type, depth = 0, mayBeSubclass = false): CallResult {
  const callee = proper(calleeType);
  switch (callee.kind) {
    case "Callable":
    case "Overloaded":
      return callFunction(site, callee, mayBeSubclass);
    case "Any":
      if (callee.notAType !== undefined) memberOfInvalidType(site.ctx, site.at, callee, "__call__");
      inferArgumentsAlone(site);
      return UNKNOWN_CALL;
    case "Never":
      inferArgumentsAlone(site);
      return { returns: callee, callee };
    case "Union": {
      const { receiver } = site;
      return callEach(site, relevantMembers(site.ctx.env, callee), (member) => {
        site.receiver = receiver;
        return callType(site, member, depth, mayBeSubclass);
      });
    }
    case "TypeVar":
      return callType(site, callee.traits.bound, depth, mayBeSubclass);
    case "Type":
      return callType(site, constructorOf(site.ctx, callee.item, site.at), depth + 1, true);
    default:
  }
  if (depth < MAX_CALL_INDIRECTIONS && callee.kind !== "None" && hasSpecialMethod(site.ctx.env, callee, "__call__")) {
    setReceiver(site, callee, "__call__");
    return callType(site, attributeType(site.ctx, callee, "__call__", site.at, AS_OPERATOR), depth + 1);
  }
  reportNotCallable(site, callee);
  return FAILED_CALL;
}

function reportNotCallable(site: CallSite, callee: ProperType): void {
  const isInstance = callee.kind === "Instance" || callee.kind === "Tuple";
  if (isInstance && fallbackOf(site.ctx.env, callee)?.class.fullName === "builtins.function")
    site.fail(site.at, messages.unknownSignature);
  else site.fail(site.at, isInstance ? messages.notCallable : messages.neverCallable, callee);
  inferArgumentsAlone(site);
}

/** With no signature to check them against, the arguments may still have faults of their own. */
function inferArgumentsAlone(site: CallSite): void {
  site.args.forEach((argument, index) => {
    const type = site.infer(index);
    if (isStarred(argument)) checkStarredArgument(site, argument.form === "*", type);
  });
}

/** A `type[C]` may hold a concrete subclass, so only the class itself is checked for being abstract. */
function callFunction(site: CallSite, callee: FunctionLike, mayBeSubclass: boolean): CallResult {
  const first = callee.kind === "Callable" ? callee : callee.items[0];
  if (first.classObject !== undefined && !mayBeSubclass && isHeard(site.ctx) && isExactClassObject(first))
    checkInstantiation(site, first.classObject);
  const fullName = site.fullName ?? first.classObject?.fullName ?? first.definition?.fullName;
  if (fullName !== undefined) {
    const { ctx, receiver, args, at, expected } = site;
    const result = checkLibraryCall(ctx, { fullName, callee, receiver, args, at, expected }, (changed) =>
      callWithoutHooks(site, changed),
    );
    if (result !== undefined) {
      site.dependsOnContext = true;
      return result;
    }
  }
  return callWithoutHooks(site, callee);
}

function callWithoutHooks(site: CallSite, callee: Type): CallResult {
  if (callee.kind === "Callable") return callOne(site, callee);
  if (callee.kind !== "Overloaded") return callType(site, callee);
  const items = withoutUnaskedLiteralOverloads(site, callee.items);
  return items.length === 1 && callee.items.length > 1 ? callOne(site, items[0]) : callOverloads(site, items);
}

function callOne(site: CallSite, signature: CallableType): CallResult {
  if (signature.classObject !== undefined && signature.classObject.fullName === "builtins.type")
    site.rememberArguments();
  const decorated = signature.variables.length > 0 ? decorateEachOverload(site, signature) : undefined;
  if (decorated !== undefined) return decorated;
  const { callee } = callSignature(site, bindCandidate(site, signature));
  return { returns: callee.returns, callee };
}
