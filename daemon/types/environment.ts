// What an operation on types is given: the program that the types belong to, and the state of the run that asks.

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

/** What the checker knows of one program's classes, beyond what `ClassInfo` says. */
export interface TypedProgram {
  /** A class of the standard library, such as `builtins.int`. It is an error to name one that does not exist. */
  classNamed(fullName: string): ClassInfo;
  /** The same class with Any for its parameters, as one shared object. */
  instanceNamed(fullName: string): Instance;
  viewMember(env: TypeEnvironment, receiver: ProperType, name: string, self: Type): MemberView | undefined;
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

export interface OpenComparison {
  /** Tells operations, and their relations, apart. */
  readonly operation: number;
  readonly left: Type;
  readonly right: Type;
}

/**
 * Holds the only mutable state of type operations. Each run of a query makes its own and never stores it, so none of
 * that state reaches a memoised result of another.
 */
export class TypeEnvironment {
  /** Lower bounds are solved to their union, not their join. */
  inferUnions = false;
  /** The comparisons that are under way, innermost last: see `recursion.ts`. */
  readonly open: OpenComparison[] = [];
  /** How many were opened since there last was none. */
  unfoldings = 0;
  /** How often a rule that mypy lacks has let a type fit. Only a change in it means anything: see `isTolerated`. */
  leniencies = 0;
  private lastCopyNumber = 0;

  constructor(
    readonly program: TypedProgram,
    public strictOptional = true,
  ) {}

  freshCopyNumber(): number {
    return ++this.lastCopyNumber;
  }

  /** Looks `name` up on a value of type `receiver`, class objects and modules included. Methods bind to `self`. */
  viewMember(receiver: ProperType, name: string, self: Type): MemberView | undefined {
    return this.program.viewMember(this, receiver, name, self);
  }
}
