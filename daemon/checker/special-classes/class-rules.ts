// The one entry for classes that a library changes at run time: which rules apply, what they add, and their checks.

import { memoize, memoizeByName } from "../../graph/memoize";
import type * as ast from "../../syntax/tree";
import { EMPTY } from "../../types/create";
import type { Member } from "../classes/member";
import { writtenMember } from "../classes/member-lookup";
import type { Context } from "../context";
import { newEnvironment, programOf } from "../context";
import { checkAnyUse } from "../declarations/any-use";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { checkTotalOrdering, TOTAL_ORDERING_RULE } from "../standard-library/total-ordering";
import { checkDataclass } from "./dataclasses/dataclass-classes";
import { dataclassFields, fieldInput } from "./dataclasses/dataclass-fields";
import { dataclassOptions, readTransform } from "./dataclasses/dataclass-options";
import { DATACLASS_RULE } from "./dataclasses/dataclasses";
import { inheritedType } from "./dataclasses/fields";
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

/** The fields of a TypedDict are keys, and no attributes. */
const TYPED_DICT_RULE: ClassRule = { names: () => EMPTY, member: () => undefined };

const rulesOf = memoize({
  name: "class rules",
  compute(cls: ClassHandle): readonly ClassRule[] {
    if (cls.isTypedDict) return [TYPED_DICT_RULE];
    if (cls.isNewType) return [NEW_TYPE_RULE];
    const rules: ClassRule[] = [];
    if (cls.declaresNamedTuple) rules.push(NAMED_TUPLE_RULE);
    if (cls.isEnum) rules.push(ENUM_RULE);
    if (cls.module.isTypeshed && cls.decoratorNames.length === 0) return rules.length > 0 ? rules : EMPTY;
    const fields = programOf(cls.module).libraries.classRule(cls) ?? (dataclassOptions(cls) && DATACLASS_RULE);
    if (fields) rules.push(fields);
    if (cls.decoratorNames.includes("functools.total_ordering")) rules.push(TOTAL_ORDERING_RULE);
    return rules.length > 0 ? rules : EMPTY;
  },
  onCycle: (): readonly ClassRule[] => EMPTY,
});

const changedMemberOf = memoizeByName({
  name: "library member",
  compute: (cls: ClassHandle, name: string): Member | undefined =>
    rulesOf(cls).reduce(
      (member, rule) => rule.member(newEnvironment(cls.module), cls, name, member),
      writtenMember(cls, name),
    ),
  onCycle: (cls: ClassHandle, name: string): Member | undefined => writtenMember(cls, name),
});

export function libraryMember(cls: ClassHandle, name: string, written: Member | undefined): Member | undefined {
  return rulesOf(cls).length === 0 ? written : changedMemberOf(cls, name);
}

export function libraryMemberNames(cls: ClassHandle): readonly string[] {
  return rulesOf(cls).flatMap((rule) => rule.names(cls));
}

export function libraryAbstractNames(cls: ClassHandle): readonly string[] {
  return rulesOf(cls).flatMap((rule) => rule.abstractNames?.(cls) ?? EMPTY);
}

export function checkLibraryClass(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  if (cls.isTypedDict) checkTypedDictClass(ctx, node, cls);
  if (cls.isNamedTuple) checkNamedTupleClass(ctx, node, cls);
  if (cls.baseClasses.length > 1) checkTupleBases(ctx, node, cls);
  if (cls.isEnum) checkEnumClass(ctx, node, cls);
  const libraryRule = programOf(ctx.module).libraries.classRule(cls);
  if (libraryRule) libraryRule.check?.(ctx, node, cls);
  else checkDataclass(ctx, node, cls);
  if (rulesOf(cls).includes(TOTAL_ORDERING_RULE)) checkTotalOrdering(ctx, node, cls);
  readTransform(ctx, node.decorators);
  if (ctx.options.disallowAnyExplicit || ctx.options.disallowAnyUnimported) checkAnyInConstructor(ctx, node, cls);
}

/** The settings against Any hold for the methods that are made from a class's fields too. */
function checkAnyInConstructor(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const rules = rulesOf(cls);
  if (rules.length === 0 || cls.isNamedTuple) return;
  const made = changedMemberOf(cls, "__init__");
  const types = rules.includes(DATACLASS_RULE)
    ? dataclassFields(cls).map((field) => inheritedType(ctx.env, fieldInput(field), field, cls))
    : [];
  if (made?.type && made.symbol === undefined) types.push(made.type);
  for (const type of types) checkAnyUse(ctx, node, `the constructor of "${cls.name}"`, type);
}

/** For a statement of a class body. Returns whether it needs no further checking. */
export function checkLibraryAssignment(ctx: Context, statement: ast.Assign): boolean {
  const cls = classOfScope(ctx.scope);
  if (cls.isTypedDict) checkTypedDictField(ctx, statement);
  return cls.isTypedDict || (cls.declaresNamedTuple && checkNamedTupleField(ctx, statement));
}
