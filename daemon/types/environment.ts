// What operations on types need from the program that is being checked, without passing it through every call.

import { queryLocal } from "../graph/query";
import type { ClassInfo, Instance, ProperType, Type } from "./model";

/** A member as a structural check sees it: bound, with descriptors and properties applied. */
export interface MemberView {
  readonly type: Type;
  /** What may be assigned. Absent for methods, and for read-only and final members. */
  readonly setterType: Type | undefined;
  readonly isClassVar: boolean;
  /** A plain attribute, as against a method or a property. */
  readonly isVariable: boolean;
  readonly isClassOrStaticMethod: boolean;
}

export interface TypeEnvironment {
  /** A class of the standard library, such as `builtins.int`. It is an error to name one that does not exist. */
  classNamed(fullName: string): ClassInfo;
  /** The same class with Any for its parameters, as one shared object. */
  instanceNamed(fullName: string): Instance;
  /** Looks `name` up on a value of type `receiver`, class objects and modules included. Methods bind to `self`. */
  viewMember(receiver: ProperType, name: string, self: Type): MemberView | undefined;
  /** The names that a protocol demands, sorted. */
  protocolMembers(protocol: ClassInfo): readonly string[];
  /** The names of an enum's members, in order. */
  enumMembers(info: ClassInfo): readonly string[];
  /** The class as a value: its constructor's signature, generic in the class's parameters. */
  classObjectType(info: ClassInfo): ProperType;
  /** Whether the class or an ancestor defines `name`. It does not work out the member's type. */
  hasMember(info: ClassInfo, name: string): boolean;
  readonly strictBytes: boolean;
}

let active: TypeEnvironment | undefined;

/** Checking is synchronous, so the program that was last entered is the one at work. */
export function enterEnvironment(environment: TypeEnvironment): void {
  active = environment;
}

export function environment(): TypeEnvironment {
  if (active === undefined) throw new Error("no program has been entered");
  return active;
}

export interface OpenComparison {
  /** Tells operations, and their modes, apart. */
  readonly operation: number;
  readonly left: Type;
  readonly right: Type;
}

/** The only mutable state of type operations. Each run of a query has its own, so none leaks into a memoised result. */
class TypeState {
  strictOptional = true;
  lastCopyNumber = 0;
  /** Lower bounds are solved to their union, not their join. */
  inferUnions = false;
  /** The comparisons that are under way, innermost last: see `recursion.ts`. */
  readonly open: OpenComparison[] = [];
  /** How many were opened since there last was none. */
  unfoldings = 0;
}

const createTypeState = (): TypeState => new TypeState();

export function typeState(): TypeState {
  return queryLocal(createTypeState);
}

export function freshCopyNumber(): number {
  return ++typeState().lastCopyNumber;
}
