// The one entry for classes that a library changes at run time: which rules apply, what they add, and their checks.

import { memoize, memoizeByName } from "../../graph/memoize";
import type * as ast from "../../syntax/tree";
import { EMPTY } from "../../types/create";
import type { Member } from "../classes/member";
import { writtenMember } from "../classes/member-lookup";
import type { Context } from "../context";
import { newEnvironment } from "../context";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { hasAttrsDecorator } from "../libraries/attrs/attrs-fields";
import { ATTRS_RULE, checkAttrsClass } from "../libraries/attrs/attrs-members";
import { isPydanticModel, PYDANTIC_RULE } from "../libraries/pydantic/models";
import { checkTotalOrdering, TOTAL_ORDERING_RULE } from "../standard-library/total-ordering";
import { checkDataclass } from "./dataclasses/dataclass-classes";
import { dataclassOptions, readTransform } from "./dataclasses/dataclass-options";
import { DATACLASS_RULE } from "./dataclasses/dataclasses";
import { checkEnumClass } from "./enums/enum-classes";
import { ENUM_RULE } from "./enums/enums";
import type { ClassRule } from "./generated-members";
import {
  checkNamedTupleClass,
  checkNamedTupleField,
  checkTupleBases,
  NAMED_TUPLE_RULE,
} from "./named-tuples/named-tuples";
import { NEW_TYPE_RULE } from "./new-types";
import { checkTypedDictClass, checkTypedDictField } from "./typed-dicts/typed-dict-classes";

type Library = "named tuple" | "TypedDict" | "enum" | "NewType" | "dataclass" | "attrs" | "pydantic" | "total_ordering";

/** The fields of a TypedDict are keys, and no attributes. */
const TYPED_DICT_RULE: ClassRule = { names: () => EMPTY, member: () => undefined };

function ruleOf(library: Library): ClassRule {
  switch (library) {
    case "named tuple":
      return NAMED_TUPLE_RULE;
    case "TypedDict":
      return TYPED_DICT_RULE;
    case "enum":
      return ENUM_RULE;
    case "NewType":
      return NEW_TYPE_RULE;
    case "dataclass":
      return DATACLASS_RULE;
    case "attrs":
      return ATTRS_RULE;
    case "pydantic":
      return PYDANTIC_RULE;
    case "total_ordering":
      return TOTAL_ORDERING_RULE;
  }
}

const librariesOf = memoize({
  name: "class libraries",
  compute(cls: ClassHandle): readonly Library[] {
    if (cls.isTypedDict) return ["TypedDict"];
    if (cls.isNewType) return ["NewType"];
    const libraries: Library[] = [];
    if (cls.declaresNamedTuple) libraries.push("named tuple");
    if (cls.isEnum) libraries.push("enum");
    if (cls.module.isTypeshed && cls.decoratorNames.length === 0) return libraries.length > 0 ? libraries : EMPTY;
    if (hasAttrsDecorator(cls)) libraries.push("attrs");
    else if (isPydanticModel(cls)) libraries.push("pydantic");
    else if (dataclassOptions(cls)) libraries.push("dataclass");
    if (cls.decoratorNames.includes("functools.total_ordering")) libraries.push("total_ordering");
    return libraries.length > 0 ? libraries : EMPTY;
  },
  onCycle: (): readonly Library[] => EMPTY,
});

const changedMemberOf = memoizeByName({
  name: "library member",
  compute: (cls: ClassHandle, name: string): Member | undefined =>
    librariesOf(cls).reduce(
      (member, library) => ruleOf(library).member(newEnvironment(cls.module), cls, name, member),
      writtenMember(cls, name),
    ),
  onCycle: (cls: ClassHandle, name: string): Member | undefined => writtenMember(cls, name),
});

export function libraryMember(cls: ClassHandle, name: string, written: Member | undefined): Member | undefined {
  return librariesOf(cls).length === 0 ? written : changedMemberOf(cls, name);
}

export function libraryMemberNames(cls: ClassHandle): readonly string[] {
  return librariesOf(cls).flatMap((library) => ruleOf(library).names(cls));
}

export function checkLibraryClass(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  if (cls.isTypedDict) checkTypedDictClass(ctx, node, cls);
  if (cls.isNamedTuple) checkNamedTupleClass(ctx, node, cls);
  if (cls.baseClasses.length > 1) checkTupleBases(ctx, node, cls);
  if (cls.isEnum) checkEnumClass(ctx, node, cls);
  if (hasAttrsDecorator(cls)) checkAttrsClass(ctx, node, cls);
  else if (!isPydanticModel(cls)) checkDataclass(ctx, node, cls);
  if (librariesOf(cls).includes("total_ordering")) checkTotalOrdering(ctx, node, cls);
  readTransform(ctx, node.decorators);
}

/** For a statement of a class body. Returns whether it needs no further checking. */
export function checkLibraryAssignment(ctx: Context, statement: ast.Assign): boolean {
  const cls = classOfScope(ctx.scope);
  if (cls.isTypedDict) checkTypedDictField(ctx, statement);
  return cls.isTypedDict || (cls.declaresNamedTuple && checkNamedTupleField(ctx, statement));
}
