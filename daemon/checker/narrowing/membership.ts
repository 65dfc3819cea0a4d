// What `item in container` tells about the item, and about a union of TypedDicts as the container.

import type * as ast from "../../syntax/tree";
import { NEVER, union } from "../../types/create";
import { toLiteral } from "../../types/erase";
import {
  isObject,
  isOptional,
  membersOf,
  proper,
  relevantMembers,
  unpackedItemType,
  unpackIndex,
  withoutNone,
} from "../../types/inspect-type";
import type { ProperType, Type, TypedDictType } from "../../types/model";
import { isOverlappingErased } from "../../types/overlap";
import type { Context } from "../context";
import { splitByEquality } from "./equality";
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
  if (listed !== undefined) return splitByEachItem(item, listed);
  const element = elementType(whole);
  if (element === undefined) return UNSPLIT;
  const { yes } = splitByEquality(item, element);
  const excludesNone =
    isOptional(yes ?? item) && !membersOf(element).some(mayBeNone) && isOverlappingErased(item, element);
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

function splitByEachItem(item: Type, listed: readonly Type[]): Split {
  if (listed.length === 0) return UNSPLIT;
  const passing: Type[] = [];
  let failing: Type | undefined;
  let isNarrowed = true;
  for (const other of listed) {
    const { yes, no } = splitByEquality(item, other);
    if (yes === undefined) isNarrowed = false;
    else passing.push(yes);
    if (no !== undefined)
      failing = failing === undefined ? no : (splitByEquality(failing, toLiteral(other)).no ?? failing);
  }
  return { yes: isNarrowed ? unite(passing) : undefined, no: failing };
}

function elementType(container: ProperType): Type | undefined {
  if (container.kind === "Tuple")
    return unite(container.items.map((item) => (item.kind === "Unpack" ? unpackedItemType(item) : item)));
  if (container.kind === "TypedDict")
    return container.fallback.class.mro.find(({ fullName }) => fullName === "typing._TypedDict")?.bases[0].args[0];
  if (container.kind !== "Instance" || !PLAIN_CONTAINERS.has(container.class.fullName)) return undefined;
  return container.args[0].kind === "Any" ? undefined : container.args[0];
}

/** `"key" in value` tells apart TypedDicts that must, may and cannot have the key. */
export function splitContainer(container: Type, item: Type): Split {
  const members = relevantMembers(container);
  const keys = members.some(({ kind }) => kind === "TypedDict") ? literalValues(item) : undefined;
  if (keys === undefined) return UNSPLIT;
  const canHave = (member: ProperType): boolean =>
    member.kind !== "TypedDict" || keys.some((key) => mayHaveKey(member, String(key)));
  const canLack = (member: ProperType): boolean =>
    member.kind !== "TypedDict" || keys.some((key) => !member.fields.get(String(key))?.isRequired);
  const having = members.filter(canHave);
  const lacking = members.filter(canLack);
  return { yes: having.length === 0 ? NEVER : union(having), no: lacking.length === 0 ? NEVER : union(lacking) };
}

function mayHaveKey({ fields, extraItems, fallback }: TypedDictType, key: string): boolean {
  const field = fields.get(key) ?? extraItems;
  return field === undefined ? !fallback.class.isFinal : field.type.kind !== "Never";
}
