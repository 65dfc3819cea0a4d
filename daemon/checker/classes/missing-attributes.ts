// Reports an attribute that is not there, with the code that fits its name and a guess at what was meant.

import { closestIndexed, indexNames, type NameIndex } from "../../diagnostics/closest-name";
import {
  classNotSubscriptable,
  noAttribute,
  noAttributeOnUnionItem,
  noCallMethod,
  noItemMethod,
  noOperatorMethod,
  notInSuperclass,
} from "../../diagnostics/messages/attributes";
import { memoize } from "../../graph/memoize";
import type { Module } from "../../modules/module";
import { dottedName } from "../../syntax/parts";
import { ERROR_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, Type } from "../../types/model";
import { classObjectOf, proper } from "../../types/shape";
import type { ClassHandle } from "../declarations/class-handle";
import { reportMissingModuleMember } from "../declarations/module-members";
import { typeOfEntity } from "../expressions/names";
import { operatorCalling } from "../operator-methods";
import type { Access } from "./access";
import { classOfValue } from "./class-attributes";
import { ownMemberNames } from "./member-lookup";

export function reportMissingAttribute(access: Access, searched: Instance | undefined): Type {
  const { ctx, name, receiver } = access;
  if (ctx === undefined) return ERROR_ANY;
  const operator = operatorCalling(name);
  const shown = access.union ? access.self : receiver;
  if (access.isSuper) access.report(notInSuperclass, name);
  else if (operator !== undefined) access.report(noOperatorMethod, shown, operator, name);
  else if (name === "__getitem__" && classObjectOf(proper(receiver))) access.report(classNotSubscriptable, receiver);
  else if (name === "__getitem__") access.report(noItemMethod, receiver, "indexing", name);
  else if (name === "__setitem__") access.report(noItemMethod, receiver, "item assignment", name);
  else if (name === "__call__") access.report(noCallMethod, shown);
  else if (access.union && proper(receiver).kind !== "Type" && !hasValueRestriction(receiver)) {
    access.report(
      noAttributeOnUnionItem,
      access.self,
      access.union,
      name,
      (access.node && dottedName(access.node.object)) ?? "",
      PURPOSE_OF_METHOD.get(name) ?? "",
    );
  } else if (searched?.extra?.module && !access.isOperator) {
    const hidden = reportMissingModuleMember(ctx, access.at, searched.extra.module as Module, name);
    if (hidden) return typeOfEntity(ctx, hidden, access.at);
  } else access.report(noAttribute, receiver, name, () => hintFor(access.env, receiver, name));
  return ERROR_ANY;
}

function hasValueRestriction(type: Type): boolean {
  return type.kind === "TypeVar" && type.traits.values.length > 0;
}

const PURPOSE_OF_METHOD: ReadonlyMap<string, string> = new Map([
  ["__iter__", "iterated"],
  ["__aiter__", `iterated with "async for"`],
  ["__enter__", `used in "with"`],
  ["__exit__", `used in "with"`],
  ["__aenter__", `used in "async with"`],
  ["__aexit__", `used in "async with"`],
  ["__await__", "awaited"],
]);

const memberIndex = memoize({
  name: "member name index",
  compute: (cls: ClassHandle): NameIndex => indexNames(ownMemberNames(cls)),
});

function hintFor(env: TypeEnvironment, receiver: Type, name: string): string {
  const type = proper(receiver);
  const cls = classOfValue(env, type);
  const purpose = PURPOSE_OF_METHOD.get(name);
  const forgotAwait = cls?.derivesFrom("typing.Awaitable") ? `\nIt is awaitable: is an "await" missing?` : "";
  if (purpose !== undefined) return `, so it cannot be ${purpose}${forgotAwait}`;
  const guess = cls && closestIndexed(name, cls.mro.map(memberIndex));
  return guess ? `; did you mean "${guess}"?` : forgotAwait;
}
