// `__slots__`: which attributes an instance has room for.

import { assignsOutsideSlots } from "../../diagnostics/messages/attributes";
import { memoize } from "../../graph/memoize";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { isFunctionLike, membersOf, proper } from "../../types/shape";
import { type Context, report } from "../context";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { isHeard } from "../run-modes";
import { findMember, memberType, ownMember, writtenMember } from "./member-lookup";

/** The names that the class's own `__slots__` lists. None where it has none, or they cannot be read from the source. */
export const ownSlots = memoize({
  name: "own slots",
  compute(cls: ClassHandle): readonly string[] | undefined {
    const member = ownMember(cls, "__slots__");
    if (member === undefined) return undefined;
    if (member.type !== undefined && !writtenMember(cls, "__slots__")) return member.slotNames;
    const last = member.symbol?.declarations.findLast((declaration) => declaration.kind === "Variable");
    const items =
      last?.kind === "Variable" && last.assignment?.targets.length === 1 && last.assignment.value
        ? listedItems(last.assignment.value)
        : undefined;
    const names = items?.map((item) => (item?.kind === "Str" ? item.value : undefined));
    return names?.every((name) => name !== undefined) ? names : undefined;
  },
  onCycle: (): undefined => undefined,
});

function listedItems(value: ast.Expression): readonly (ast.Expression | undefined)[] | undefined {
  if (value.kind === "Str") return [value];
  if (value.kind === "Dict") return value.entries.map(({ key }) => key);
  return value.kind === "List" || value.kind === "Tuple" || value.kind === "Set" ? value.items : undefined;
}

/** All the slots of an instance. None where it may also have a `__dict__`. */
export const slotsOf = memoize({
  name: "slots",
  compute(cls: ClassHandle): ReadonlySet<string> | undefined {
    const { mro } = cls;
    if (mro.length === 1 || cls.hasAnyBase) return undefined;
    const slots = new Set<string>();
    for (const base of mro.slice(0, -1)) {
      const names = ownSlots(base);
      if (names === undefined || names.includes("__dict__")) return undefined;
      for (const name of names) slots.add(name);
    }
    return slots;
  },
  onCycle: (): undefined => undefined,
});

/** `isDefinition`: this assignment is the one that declares the attribute. */
export function checkSlotAssignment(
  ctx: Context,
  receiver: Type,
  name: string,
  at: ast.Span,
  isDefinition: boolean,
): void {
  if (!isHeard(ctx)) return;
  const object = proper(receiver.kind === "TypeVar" && receiver.name === "Self" ? receiver.traits.bound : receiver);
  if (object.kind !== "Instance") return;
  const cls = asHandle(object.class);
  const slots = slotsOf(cls);
  if (slots === undefined || slots.has(name)) return;
  const member = findMember(cls, name);
  if (member === undefined || findMember(cls, "__setattr__")?.owner.fullName !== "builtins.object") return;
  if (isDefinition || (member.form === "variable" && !needsNoSlot(memberType(ctx, member, at))))
    report(ctx, at, assignsOutsideSlots, name, cls.name);
}

function needsNoSlot(type: Type): boolean {
  return membersOf(type).every(
    (item) =>
      item.kind === "Any" ||
      isFunctionLike(item) ||
      (item.kind === "Instance" && findMember(item.class, "__set__") !== undefined),
  );
}
