// Lists the attributes of a type, by the class or module that defines them.

import { ownMemberNames } from "../checker/classes/member-lookup";
import { asHandle, type ClassHandle } from "../checker/declarations/class-handle";
import { implicitAttribute, MODULE_ATTRIBUTES, publicNames } from "../checker/declarations/module-members";
import type { Module } from "../modules/module";
import { named, objectType } from "../types/builtins";
import type { TypeEnvironment } from "../types/environment";
import type { ClassInfo, Type } from "../types/model";
import { classObjectOf, fallbackOf, membersOf } from "../types/shape";

/** Where the attributes of one alternative of a type are looked up, in order. */
export interface Owners {
  readonly module: Module | undefined;
  readonly classes: readonly ClassHandle[];
}

export interface AttributeOptions {
  readonly includeObject: boolean;
  /** Also those that only some alternatives have. */
  readonly unionAttributes: boolean;
  readonly qualifiesNames: boolean;
}

/** One entry for each member of a union, and for each value of a restricted type variable. None for `Any`. */
export function ownersOf(env: TypeEnvironment, type: Type): Owners[] {
  return membersOf(type).flatMap((member): Owners[] => {
    if (member.kind === "TypeVar") {
      const { values, bound } = member.traits;
      return (values.length > 0 ? values : [bound]).flatMap((item) => ownersOf(env, item));
    }
    if (member.kind === "Type")
      return ownersOf(env, member.item).map(({ classes }) => classObjectOwners(env, classes[0]));
    const cls = classObjectOf(member);
    if (cls) return [classObjectOwners(env, cls)];
    const fallback = member.kind === "None" ? objectType(env) : fallbackOf(env, member);
    return fallback
      ? [{ module: fallback.extra?.module as Module | undefined, classes: [asHandle(fallback.class)] }]
      : [];
  });
}

function classObjectOwners(env: TypeEnvironment, cls: ClassInfo): Owners {
  return { module: undefined, classes: [cls, (cls.metaclass ?? named(env, "builtins.type")).class].map(asHandle) };
}

/** Sorted names by owner, nearest owner first. An owner with none is left out. */
export function attributesOf(env: TypeEnvironment, type: Type, options: AttributeOptions): Map<string, string[]> {
  const alternatives = ownersOf(env, type).map((owners) => namesByOwner(owners, options));
  const allNames = alternatives.map((owners) => new Set([...owners.values()].flat()));
  const isShown = (name: string): boolean => options.unionAttributes || allNames.every((names) => names.has(name));
  const shown = new Map<string, string[]>();
  for (const [owner, names] of alternatives.flatMap((owners) => [...owners])) {
    const merged = [...new Set([...(shown.get(owner) ?? []), ...names.filter(isShown)])];
    if (merged.length > 0) shown.set(owner, merged.sort());
  }
  return shown;
}

function namesByOwner({ module, classes }: Owners, options: AttributeOptions): Map<string, readonly string[]> {
  const owners = new Map<string, readonly string[]>();
  if (module) {
    const implicit = [...MODULE_ATTRIBUTES, "__path__"].filter((name) => implicitAttribute(module, name));
    owners.set(`<${module.name}>`, [...publicNames(module), ...implicit]);
  }
  for (const cls of classes.flatMap(({ mro }) => mro)) {
    if (cls.fullName === "builtins.object" && !options.includeObject) continue;
    const owner = options.qualifiesNames ? cls.fullName : cls.name;
    owners.set(owner, [...(owners.get(owner) ?? []), ...ownMemberNames(cls)]);
  }
  return owners;
}
