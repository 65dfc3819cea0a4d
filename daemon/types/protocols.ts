// Structural subtyping: whether a type has the members that a protocol demands.

import { memoizeByData, memoizeByPair } from "../graph/memoize";
import { constructorOfType, erasedInstanceTypeOf, isMetaclass } from "./class-objects";
import { instance, typeType } from "./create";
import { type MemberView, TypeEnvironment } from "./environment";
import {
  type ClassInfo,
  type FunctionLike,
  Holds,
  type Instance,
  type ProperType,
  type Type,
  type TypeType,
} from "./model";
import { guarded, isAssuming, Operation } from "./recursion";
import { byPosition, forMembers, gradually, type Relation } from "./relation";
import { callableFallback, isFunctionLike, proper, signaturesOf } from "./shape";
import { fits } from "./subtype";
import { someType } from "./traverse";
import { typeKey } from "./type-key";

/** Why a member does not do. */
export type MemberFault =
  "missing" | "type" | "setter-type" | "read-only" | "class-variable" | "instance-variable" | "binding";

/** What is held against a protocol. */
export interface Candidate {
  /** Members are looked up on this. */
  readonly receiver: ProperType;
  /** Methods of both sides bind to this. */
  readonly self: Type;
  readonly isClassObject: boolean;
}

/** Constructors are not compared, as they are not in overrides. */
export function demandedMembers(protocol: ClassInfo): readonly string[] {
  const names = protocol.program.protocolMembers(protocol);
  return names.includes("__init__") || names.includes("__new__")
    ? names.filter((name) => name !== "__init__" && name !== "__new__")
    : names;
}

export function implementsProtocol(
  env: TypeEnvironment,
  source: Instance,
  protocol: Instance,
  relation: Relation,
  self: ProperType = source,
): boolean {
  // For mypy's sake, what `hasattr` has found does not count on a protocol.
  if ((source.extra === undefined || source.class.isProtocol) && lacksMember(source.class, protocol.class))
    return false;
  const memberRelation = forMembers(relation);
  if (self === source && !isAssuming(env)) {
    const sourceKey = source.args.length === 0 && source.extra === undefined ? "" : typeKey(source);
    const protocolKey = typeKey(protocol);
    if (sourceKey !== undefined && protocolKey !== undefined) {
      const { strictOptional } = env;
      const plain = source.knownValue ? instance(source.class, source.args) : source;
      const known = knownToImplement(
        source.class,
        { source: plain, protocol, relation: memberRelation, strictOptional },
        `${sourceKey}:${protocolKey}:${memberRelation.id}${strictOptional ? "" : "?"}`,
      );
      if (known !== undefined) return known;
    }
  }
  return hasMembers(env, { receiver: source, self, isClassObject: false }, protocol, memberRelation, undefined);
}

/** As `implementsProtocol`, without a look at `__call__`. */
export function implementsApartFromCall(
  env: TypeEnvironment,
  source: Instance,
  protocol: Instance,
  relation: Relation,
): boolean {
  if (!protocol.class.program.protocolMembers(protocol.class).includes("__call__"))
    return implementsProtocol(env, source, protocol, relation);
  return hasMembers(
    env,
    { receiver: source, self: source, isClassObject: false },
    protocol,
    forMembers(relation),
    "__call__",
  );
}

/** A function implements a callback protocol, whose other members must be those of every function. */
export function functionImplements(
  env: TypeEnvironment,
  source: FunctionLike,
  protocol: Instance,
  relation: Relation,
): boolean {
  if (!protocol.class.program.protocolMembers(protocol.class).includes("__call__")) return false;
  const call = env.viewMember(protocol, "__call__", protocol);
  if (
    call === undefined ||
    !guarded(env, relation.id, source, protocol, true, () => fits(env, source, call.type, relation))
  )
    return false;
  return implementsApartFromCall(env, callableFallback(env, signaturesOf(source)[0]), protocol, relation);
}

export function classObjectCandidate(env: TypeEnvironment, source: FunctionLike | TypeType): Candidate {
  const self = source.kind === "Type" ? source.item : erasedInstanceTypeOf(env, source);
  return {
    receiver: source.kind === "Type" || source.holds & Holds.TypeVariable ? typeType(self) : source,
    self: source,
    isClassObject: true,
  };
}

export function classObjectImplements(
  env: TypeEnvironment,
  source: FunctionLike | TypeType,
  protocol: Instance,
  relation: Relation,
): boolean {
  return hasMembers(env, classObjectCandidate(env, source), protocol, forMembers(relation), undefined);
}

/** Most checks fail for want of a name, which needs no types and holds for all arguments. */
const lacksMember = memoizeByPair({
  name: "lacks protocol member",
  rank: 100,
  compute(info: ClassInfo, protocol: ClassInfo): boolean {
    const env = new TypeEnvironment(info.program);
    const demanded = demandedMembers(protocol);
    if (info.isProtocol) {
      const own = env.program.protocolMembers(info);
      return demanded.some((name) => !own.includes(name));
    }
    // `__getattr__` and unknown bases supply members too.
    return demanded.some(
      (name) => !env.program.hasMember(info, name) && env.viewMember(info.selfType, name, info.selfType) === undefined,
    );
  },
  onCycle: (): boolean => false,
});

interface Check {
  readonly source: Instance;
  readonly protocol: Instance;
  readonly relation: Relation;
  readonly strictOptional: boolean;
}

/**
 * It is asked only while nothing is assumed, and it answers nested checks itself, so its result rests on no open
 * assumption. Its rank keeps cycles from being cut within it: a reader that closes one does the work itself.
 */
const knownToImplement = memoizeByData({
  name: "implements protocol",
  rank: 100,
  compute(info: ClassInfo, { source, protocol, relation, strictOptional }: Check): boolean | undefined {
    const env = new TypeEnvironment(info.program, strictOptional);
    return hasMembers(env, { receiver: source, self: source, isClassObject: false }, protocol, relation, undefined);
  },
  onCycle: (): boolean | undefined => undefined,
});

function hasMembers(
  env: TypeEnvironment,
  candidate: Candidate,
  protocol: Instance,
  relation: Relation,
  skipped: string | undefined,
): boolean {
  const subject = candidate.isClassObject ? candidate.self : candidate.receiver;
  // A check that skips a member must not be mistaken for the whole one.
  const operation = skipped === undefined ? relation.id : Operation.ImplementApartFromCall;
  return guarded(env, operation, subject, protocol, true, () =>
    demandedMembers(protocol.class).every(
      (name) => name === skipped || memberFault(env, candidate, protocol, name, relation) === undefined,
    ),
  );
}

export function candidateMember(
  env: TypeEnvironment,
  { receiver, self, isClassObject }: Candidate,
  name: string,
): MemberView | undefined {
  if (name === "__call__") {
    const whole = proper(self);
    if (isClassObject) {
      const type = whole.kind === "Type" ? constructorOfType(env, whole) : whole;
      return (
        type && { type, setterType: undefined, isClassVar: false, isVariable: false, isClassOrStaticMethod: false }
      );
    }
    // A metaclass's `__call__` accepts anything, and would hide a constructor that does not fit.
    if (receiver.kind === "Instance" && isMetaclass(receiver.class)) return undefined;
  }
  return env.viewMember(receiver, name, isClassObject ? receiver : self);
}

/**
 * Members bind to the candidate. A descriptor must not take a class object for its owner, so an attribute
 * binds to one only where its type is `Self`.
 */
export function demandedMember(
  env: TypeEnvironment,
  candidate: Candidate,
  protocol: Instance,
  name: string,
): MemberView | undefined {
  const bound = env.viewMember(protocol, name, candidate.self);
  if (!candidate.isClassObject || !bound?.isVariable) return bound;
  const own = env.viewMember(protocol, name, protocol);
  return own && !someType(own.type, (part) => part.kind === "Instance" && part.class === protocol.class) ? own : bound;
}

export function memberFault(
  env: TypeEnvironment,
  candidate: Candidate,
  protocol: Instance,
  name: string,
  relation: Relation,
): MemberFault | undefined {
  const given = candidateMember(env, candidate, name);
  if (given === undefined) return "missing";
  const wanted = demandedMember(env, candidate, protocol, name);
  if (wanted === undefined) return undefined;
  // Only `__call__` is commonly given its arguments by name.
  const ignoresNames = name !== "__call__" && relation.isGradual && !relation.strictSpec;
  if (!fits(env, given.type, wanted.type, ignoresNames ? byPosition(relation) : relation)) return "type";
  // `__hash__ = None` takes the method away, even where None is otherwise allowed everywhere.
  if (given.type.kind === "None" && isFunctionLike(wanted.type)) return "type";
  if (wanted.setterType !== undefined) {
    if (given.setterType === undefined) return "read-only";
    if (!fits(env, wanted.setterType, given.setterType, gradually(relation))) return "setter-type";
  }
  if (candidate.isClassObject) {
    if (wanted.isClassVar) return "class-variable";
    if (wanted.isVariable && !given.isClassVar) return "instance-variable";
  } else if (wanted.isClassVar !== given.isClassVar) {
    if (wanted.isClassVar) return "instance-variable";
    if (wanted.setterType !== undefined) return "class-variable";
  }
  return wanted.isClassOrStaticMethod && !given.isClassOrStaticMethod ? "binding" : undefined;
}

/** The type of `__call__`, where that is a protocol's only member. */
export function callbackSignatureOf(env: TypeEnvironment, type: Instance): ProperType | undefined {
  if (!type.class.isProtocol) return undefined;
  const names = type.class.program.protocolMembers(type.class);
  const call = names.length === 1 && names[0] === "__call__" ? env.viewMember(type, "__call__", type) : undefined;
  return call && proper(call.type);
}

/** Beside a function, a callback protocol stands for its signature. */
export function callbackAsSignature(env: TypeEnvironment, type: ProperType, beside: ProperType): ProperType {
  return (type.kind === "Instance" && isFunctionLike(beside) && callbackSignatureOf(env, type)) || type;
}
