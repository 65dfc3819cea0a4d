// Unions without redundant members, and the classes that are unions of their literals.

import { instance, literal, NEVER, union } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLiterals, equalTypes } from "./equality";
import { MAX_SIMPLIFIED_MEMBERS } from "./limits";
import type { ClassInfo, Instance, LiteralType, LiteralValue, Type } from "./model";
import { CONTAINED, type Relation, vary } from "./relation";
import { fallbackOf, flattenUnions, literalOf, proper, relevantMembers } from "./shape";
import { fits } from "./subtype";

export interface UnionOptions {
  readonly keepErased?: boolean;
  /** All the literals of a bool or an enum become that class. On by default. */
  readonly contractLiterals?: boolean;
}

const CONTAINED_BUT_ERASED = vary(CONTAINED, { keepErased: true });

/** Drops each member that is contained in another. Any neither contains others nor is contained. */
export function simplifiedUnion(env: TypeEnvironment, types: readonly Type[], options?: UnionOptions): Type {
  if (types.length === 1 && types[0].kind !== "Union") return types[0];
  if (types.length === 2 && types[0] === types[1] && types[0].kind !== "Union") return types[0];
  const all = flattenUnions(types);
  if (all.length <= 1) return all[0] ?? NEVER;
  const relation = options?.keepErased ? CONTAINED_BUT_ERASED : CONTAINED;
  let items = widestMembers(env, all, relation);
  if (items.length === 0) return NEVER;
  if (items.length < all.length) items = items.map((item) => withSharedTruth(env, item, all, relation));
  if (options?.contractLiterals !== false && countLiterals(items) > 1) items = contractLiterals(items);
  return items.length === 1 ? withSharedAttributes(env, items[0], all) : union(items);
}

/**
 * A newcomer is turned away if a member contains it, and otherwise evicts the members that it contains. Single values
 * contain nothing else, so they are looked up and large unions of them stay linear.
 */
function widestMembers(env: TypeEnvironment, types: readonly Type[], relation: Relation): Type[] {
  let members: Type[] = [];
  let classes: Type[] = [];
  let values: Map<ClassInfo, Set<LiteralValue>> | undefined;
  for (const newcomer of types) {
    if (newcomer.kind === "Never") continue;
    const value = literalOf(newcomer);
    if (value !== undefined && !addLiteral((values ??= new Map()), value)) continue;
    const isCrowded = classes.length > MAX_SIMPLIFIED_MEMBERS;
    if (classes.some((member) => (isCrowded ? equalTypes(member, newcomer) : covers(env, member, newcomer, relation))))
      continue;
    if (value === undefined) {
      const staying = isCrowded ? members : members.filter((member) => !covers(env, newcomer, member, relation));
      if (staying.length < members.length) classes = staying.filter((member) => literalOf(member) === undefined);
      members = staying;
      classes.push(newcomer);
    }
    members.push(newcomer);
  }
  return members;
}

function covers(env: TypeEnvironment, wide: Type, narrow: Type, relation: Relation): boolean {
  if (wide.kind === "Instance" && wide.knownValue) {
    // `Literal[1]?` covers only itself, so that the known value is not claimed for other values.
    const value = literalOf(narrow);
    return value !== undefined && equalLiterals(value, wide.knownValue);
  }
  const isLiteralString = wide.kind === "Instance" && wide.extra?.isLiteralString;
  return fits(env, narrow, wide, isLiteralString ? vary(relation, { strictLiteralString: true }) : relation);
}

function countLiterals(types: readonly Type[]): number {
  let count = 0;
  for (let index = 0; index < types.length; index++) if (types[index].kind === "Literal") count++;
  return count;
}

/** A member that is known to be true, or false, is so no longer once it stands for others that are not. */
function withSharedTruth(env: TypeEnvironment, kept: Type, members: readonly Type[], relation: Relation): Type {
  if (kept.kind !== "Instance" || kept.extra?.truth === undefined) return kept;
  const { truth, ...rest } = kept.extra;
  const differs = (member: Type): boolean =>
    member.kind !== "Never" && (member.kind !== "Instance" || member.extra?.truth !== truth);
  if (!members.some((member) => differs(member) && covers(env, kept, member, relation))) return kept;
  return instance(kept.class, kept.args, kept.knownValue, Object.keys(rest).length > 0 ? rest : undefined);
}

/** Attributes that `hasattr` found hold for the union only where they hold for every member. */
function withSharedAttributes(env: TypeEnvironment, result: Type, members: readonly Type[]): Type {
  if (result.kind !== "Instance" || result.extra === undefined) return result;
  const { extra } = result;
  const isShared = members.every((member) => {
    const other = member.kind === "Never" ? result : fallbackOf(env, proper(member));
    // For mypy's sake, a subclass on which nothing was found does not count.
    if (other?.extra === undefined) return extra.attributes !== undefined && other?.class !== result.class;
    return equalTypes(instance(result.class, result.args, result.knownValue, other.extra), result);
  });
  return isShared || extra.isLiteralString ? result : instance(result.class, result.args, result.knownValue);
}

/** Every value of a bool or of an enum. None for other classes, and for enums whose values are not just their members. */
function valuesOf(info: ClassInfo): readonly LiteralValue[] | undefined {
  if (info.fullName === "builtins.bool") return [true, false];
  if (!info.isEnum || info.derivesFrom("enum.Flag")) return undefined;
  const members = info.program.enumMembers(info);
  return members.length > 0 ? members : undefined;
}

/** Spells a bool or an enum, or only the one of this name, as the union of its literals. */
export function expandSumType(env: TypeEnvironment, type: Type, fullName?: string): Type {
  const whole = proper(type);
  if (whole.kind === "Union")
    return distinctLiterals(relevantMembers(env, whole).map((member) => expandSumType(env, member, fullName)));
  if (whole.kind !== "Instance" || (fullName !== undefined && whole.class.fullName !== fullName)) return type;
  const values = valuesOf(whole.class);
  if (values === undefined) return type;
  const plain: Instance = whole.knownValue ? instance(whole.class, whole.args) : whole;
  return union(values.map((value) => literal(value, plain)));
}

function distinctLiterals(types: readonly Type[]): Type {
  const seen = new Map<ClassInfo, Set<LiteralValue>>();
  return union(flattenUnions(types).filter((type) => type.kind !== "Literal" || addLiteral(seen, type)));
}

/** False where it was there already. */
function addLiteral(seen: Map<ClassInfo, Set<LiteralValue>>, { fallback, value }: LiteralType): boolean {
  const values = seen.get(fallback.class) ?? new Set();
  seen.set(fallback.class, values);
  return values.size < values.add(value).size;
}

/** Where all the literals of a bool or an enum are there, the class takes the place of the first. */
export function contractLiterals(types: readonly Type[]): Type[] {
  let seen: Map<ClassInfo, Set<LiteralValue>> | undefined;
  for (const type of types) {
    if (type.kind === "Literal" && (typeof type.value === "boolean" || type.fallback.class.isEnum))
      addLiteral((seen ??= new Map()), type);
  }
  if (seen === undefined) return types.slice();
  const complete = new Set<ClassInfo>();
  for (const [info, found] of seen) if (valuesOf(info)?.every((value) => found.has(value))) complete.add(info);
  const placed = new Set<ClassInfo>();
  return types.flatMap((type) => {
    if (type.kind !== "Literal" || !complete.has(type.fallback.class)) return [type];
    return placed.size < placed.add(type.fallback.class).size ? [type.fallback] : [];
  });
}
