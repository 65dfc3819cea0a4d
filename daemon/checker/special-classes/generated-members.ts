// Builds the members that a library adds to a class at run time.

import type * as ast from "../../syntax/tree";
import { strType } from "../../types/builtins";
import { callable, literal, parameter, selfVariable, tuple, typeType } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Parameter, Type } from "../../types/model";
import { type Member, makeMember } from "../classes/member";
import type { Context } from "../context";
import type { ClassHandle } from "../declarations/class-handle";

/** One library's changes to one class. Only `member` works out types, and only for the name that it is asked for. */
export interface ClassRule {
  readonly names: (cls: ClassHandle) => readonly string[];
  readonly member: (
    env: TypeEnvironment,
    cls: ClassHandle,
    name: string,
    written: Member | undefined,
  ) => Member | undefined;
  /** Those of the members that it adds which are abstract. */
  readonly abstractNames?: (cls: ClassHandle) => readonly string[];
  /** For the class statement. `ctx` is that of the code around it. */
  readonly check?: (ctx: Context, node: ast.ClassDef, cls: ClassHandle) => void;
}

/** `parameters` come after `self`. */
export function generatedMethod(
  cls: ClassHandle,
  name: string,
  parameters: readonly Parameter[],
  returns: Type,
  receiver: Type = cls.selfType,
): Member {
  const self = parameter("standard", "self", receiver);
  const type = callable({ parameters: [self, ...parameters], returns, name: `${cls.name}.${name}` });
  return makeMember(cls, name, "method", { type, hasValue: true });
}

/** A method that gives an instance of the class that it is called on. */
export function generatedFactory(
  cls: ClassHandle,
  name: string,
  binding: Member["binding"],
  parameters: readonly Parameter[],
): Member {
  const self = selfVariable(cls);
  const first =
    binding === "instance" ? parameter("standard", "_self", self) : parameter("standard", "_cls", typeType(self));
  const type = callable({
    parameters: [first, ...parameters],
    returns: self,
    variables: [self],
    name: `${cls.name}.${name}`,
  });
  return makeMember(cls, name, "method", { type, binding, hasValue: true });
}

export function generatedVariable(cls: ClassHandle, name: string, type: Type, isClassVar = false): Member {
  return makeMember(cls, name, "variable", { type, isClassVar, hasValue: true });
}

export function changedMember(member: Member, changes: Partial<Member>): Member {
  return makeMember(member.owner, member.name, changes.form ?? member.form, { ...member, ...changes });
}

/** The type of `__match_args__`. */
export function tupleOfNames(env: TypeEnvironment, names: readonly string[]): Type {
  return tuple(names.map((name) => literal(name, strType(env))));
}
