// What a class defines under one name. Its type is asked for separately, since that may take inference.

import type { PySymbol } from "../../modules/scope";
import type { Type } from "../../types/model";
import type { ClassHandle } from "../declarations/class-handle";

export interface Member {
  readonly name: string;
  readonly owner: ClassHandle;
  /** Absent where a library rule makes the member up. */
  readonly symbol: PySymbol | undefined;
  /** `definition`: a nested class, alias, type variable or import. */
  readonly form: "method" | "property" | "variable" | "definition";
  readonly binding: "instance" | "class" | "static";
  /** Set by a library rule, in place of what `symbol` would give. A method's includes `self`. */
  readonly type: Type | undefined;
  /** Set by a library rule where assignment takes another type than `type`. */
  readonly setterType: Type | undefined;
  readonly isClassVar: boolean;
  readonly isFinal: boolean;
  /** A property without a setter, a field of a frozen dataclass or named tuple, or `ReadOnly`. */
  readonly isReadOnly: boolean;
  readonly isAbstract: boolean;
  /** Declared in the class body, and not only through `self`. */
  readonly isInClassBody: boolean;
  /** A variable without an annotation. */
  readonly isInferred: boolean;
  /** A variable whose declaration assigns a value. */
  readonly hasValue: boolean;
  /** What a `__slots__` holds that a library rule made up. */
  readonly slotNames: readonly string[] | undefined;
  /** A library rule adds it where the library's plugin may not, so an ignore comment on its use counts as used. */
  readonly mayBeMissingInMypy: boolean;
}

export function makeMember(owner: ClassHandle, name: string, form: Member["form"], fields: Partial<Member>): Member {
  return {
    name,
    owner,
    symbol: fields.symbol,
    form,
    binding: fields.binding ?? "instance",
    type: fields.type,
    setterType: fields.setterType,
    isClassVar: fields.isClassVar ?? false,
    isFinal: fields.isFinal ?? false,
    isReadOnly: fields.isReadOnly ?? false,
    isAbstract: fields.isAbstract ?? false,
    isInClassBody: fields.isInClassBody ?? true,
    isInferred: fields.isInferred ?? false,
    hasValue: fields.hasValue ?? false,
    slotNames: fields.slotNames,
    mayBeMissingInMypy: fields.mayBeMissingInMypy ?? false,
  };
}
