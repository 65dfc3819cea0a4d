// What `item in container` tells about the item, and about a union of TypedDicts as the container.

import type * as ast from "../../syntax/tree";
import { NEVER, union, withBound } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { toLiteral } from "../../types/erase";
import type { ProperType, Type, TypedDictType } from "../../types/model";
import { isOverlappingErased } from "../../types/overlap";
import {
  isObject,
  isOptional,
  membersOf,
  proper,
  relevantMembers,
  unpackedItemType,
  unpackIndex,
  withoutNone,
} from "../../types/shape";
import type { Context } from "../context";
import { isLiteralLike, splitByEquality } from "./equality";
import { type Split, UNSPLIT, unite } from "./split";
import { literalValues, typeOf } from "./subjects";

/** Other containers may define `__contains__` in any way. */
const PLAIN_CONTAINERS: ReadonlySet<string> = new Set([
  "builtins.list",
  "builtins.tuple",
  "builtins.dict",
  "builtins.set",
  "builtins.frozenset",
  "_collections_abc.dict_keys",
  "typing.KeysView",
]);

export function splitItem(ctx: Context, item: Type, container: ast.Expression, containerType: Type): Split {
  const whole = proper(containerType);
  const listed = listedItems(ctx, container, whole);
  if (listed !== undefined) return splitByEachItem(ctx, item, listed);
  const element = elementType(ctx.env, whole);
  if (element === undefined) return UNSPLIT;
  const { yes } = splitByEquality(ctx, item, element);
  const excludesNone =
    isOptional(yes ?? item) && !membersOf(element).some(mayBeNone) && isOverlappingErased(ctx.env, item, element);
  return { yes: excludesNone ? withoutNone(yes ?? item) : yes, no: undefined };
}

function mayBeNone(type: ProperType): boolean {
  return type.kind === "None" || type.kind === "Any" || isObject(type);
}

/** The type of each item, where the container is sure to hold them all. */
function listedItems(ctx: Context, container: ast.Expression, type: ProperType): readonly Type[] | undefined {
  if (type.kind === "Tuple") return unpackIndex(type.items) < 0 ? type.items : undefined;
  const isDisplay = container.kind === "List" || container.kind === "Set";
  const nodes = isDisplay
    ? container.items
    : container.kind === "Dict"
      ? container.entries.map(({ key }) => key)
      : undefined;
  const types = nodes?.map((node) => (node === undefined || node.kind === "Starred" ? undefined : typeOf(ctx, node)));
  return types?.every((item) => item !== undefined) ? types : undefined;
}

function splitByEachItem(ctx: Context, item: Type, listed: readonly Type[]): Split {
  if (listed.length === 0) return UNSPLIT;
  const passing: Type[] = [];
  let failing: Type | undefined;
  let isNarrowed = true;
  for (const other of listed) {
    const { yes, no } = splitByEquality(ctx, item, other);
    if (yes === undefined) isNarrowed = false;
    else passing.push(yes);
    // As with `==` on a plain value, a bare `"a"` or `1` in a display is not taken for a literal type.
    if (no === undefined || (other.kind === "Instance" && !isLiteralLike(other))) continue;
    failing = failing === undefined ? no : (splitByEquality(ctx, failing, toLiteral(ctx.env, other)).no ?? failing);
  }
  return { yes: isNarrowed ? unite(ctx.env, passing) : undefined, no: failing };
}

function elementType(env: TypeEnvironment, container: ProperType): Type | undefined {
  if (container.kind === "Tuple")
    return unite(
      env,
      container.items.map((item) => (item.kind === "Unpack" ? unpackedItemType(env, item) : item)),
    );
  if (container.kind === "TypedDict")
    return container.fallback.class.mro.find(({ fullName }) => fullName === "typing._TypedDict")?.bases[0].args[0];
  if (container.kind !== "Instance" || !PLAIN_CONTAINERS.has(container.class.fullName)) return undefined;
  return container.args[0].kind === "Any" ? undefined : container.args[0];
}

/** `"key" in value` tells apart TypedDicts that must, may and cannot have the key. */
export function splitContainer(env: TypeEnvironment, container: Type, item: Type): Split {
  const members = relevantMembers(env, container);
  const keys = members.some(isTypedDictLike) ? literalValues(item)?.map(String) : undefined;
  if (keys === undefined) return UNSPLIT;
  return {
    yes: keepTypedDicts(env, container, (type) => keys.some((key) => mayHaveKey(type, key))),
    no: keepTypedDicts(env, container, ({ fields }) => keys.some((key) => !fields.get(key)?.isRequired)),
  };
}

function isTypedDictLike(type: ProperType): boolean {
  return type.kind === "TypedDict" || (type.kind === "TypeVar" && membersOf(type.traits.bound).some(isTypedDictLike));
}

/** Drops the TypedDicts that fail the test, from a union or from the bound of a type variable. */
function keepTypedDicts(env: TypeEnvironment, type: Type, test: (type: TypedDictType) => boolean): Type {
  const kept = relevantMembers(env, type).map((member) => {
    if (member.kind !== "TypeVar") return member.kind !== "TypedDict" || test(member) ? member : NEVER;
    const bound = keepTypedDicts(env, member.traits.bound, test);
    return bound.kind === "Never" ? NEVER : withBound(member, bound);
  });
  return kept.every(({ kind }) => kind === "Never") ? NEVER : union(kept);
}

function mayHaveKey({ fields, extraItems, fallback }: TypedDictType, key: string): boolean {
  const field = fields.get(key) ?? extraItems;
  return field === undefined ? !fallback.class.isFinal : field.type.kind !== "Never";
}
