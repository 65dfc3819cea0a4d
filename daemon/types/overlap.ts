// Whether some value could be of both of two types: "Overlap" in docs/type-relations.md.
//
// Both sides are spelled as their alternatives first, so that the rules for a pair never meet a union or a variable.

import { isSubclass } from "./ancestors";
import { objectType, strType, tupleOf } from "./builtins";
import { type SignatureTerms, takesCallsOf } from "./callable-compatibility";
import { erasedInstanceTypeOf } from "./class-objects";
import { tuple, unpack } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLiterals } from "./equality";
import { eraseType } from "./erase";
import type {
  CallableType,
  Instance,
  LiteralType,
  ProperType,
  TupleType,
  Type,
  TypedDictType,
  TypeType,
} from "./model";
import { guarded, Operation } from "./recursion";
import { ASSIGNABLE, byPosition, CONTAINED, type Relation, SUBTYPE, vary } from "./relation";
import { classOfValues, fallbackOf, isFunctionLike, isObject, proper, unpackedItemType, unpackIndex } from "./shape";
import { findCallFault } from "./signatures/call-rules";
import { asAncestor, itemsOfValue } from "./substitute";
import { fits } from "./subtype";
import { itemsOfLength } from "./tuple-subtype";
import { hasReadOnlyKey } from "./typed-dict";

export interface OverlapOptions {
  readonly ignorePromotions?: boolean;
  /** As two overloads are compared: Any overlaps only Any and `object`, and None does not overlap `object`. */
  readonly forOverloads?: boolean;
}

const ASSIGNABLE_UNPROMOTED = vary(ASSIGNABLE, { ignorePromotions: true });

/** It does not count on subclasses that derive from two unrelated classes. */
export function isOverlapping(env: TypeEnvironment, a: Type, b: Type, options?: OverlapOptions): boolean {
  const promotes = !options?.ignorePromotions;
  if (options?.forOverloads) return overlap(env, a, b, promotes ? SUBTYPE : CONTAINED);
  return overlap(env, a, b, promotes ? ASSIGNABLE : ASSIGNABLE_UNPROMOTED);
}

/** Whether their run-time classes overlap. */
export function isOverlappingErased(env: TypeEnvironment, a: Type, b: Type, options?: OverlapOptions): boolean {
  return isOverlapping(env, eraseType(env, a), eraseType(env, b), options);
}

/** The relation is gradual except between overloads. */
function overlap(env: TypeEnvironment, a: Type, b: Type, relation: Relation): boolean {
  if (a === b) return true;
  if (a.kind === "Alias" || b.kind === "Alias")
    return guarded(env, Operation.Overlap, a, b, true, () => overlap(env, proper(a), proper(b), relation));
  if (a.kind === "Any" || b.kind === "Any") return pairOverlaps(env, a, b, relation);
  const firsts = alternativesOf(env, a);
  const seconds = alternativesOf(env, b);
  if (firsts === undefined && seconds === undefined) return pairOverlaps(env, a, b, relation);
  return (firsts ?? [a]).some((first) => (seconds ?? [b]).some((second) => overlap(env, first, second, relation)));
}

/** None for a type that is no choice among others. */
function alternativesOf(env: TypeEnvironment, type: ProperType): readonly Type[] | undefined {
  switch (type.kind) {
    case "Union":
      // Aliases among the items stay folded, so that a recursive one is noticed.
      return env.strictOptional ? type.items : type.items.filter(({ kind }) => kind !== "None");
    case "TypeVar":
      return type.traits.values.length > 0 ? type.traits.values : [type.traits.bound];
    case "ParamSpec":
      return [objectType(env)];
    case "TypeVarTuple":
      return [tuple([unpack(type)])];
    case "Unpack":
      return [unpackedItemType(env, type)];
    default:
      return undefined;
  }
}

function pairOverlaps(env: TypeEnvironment, a: ProperType, b: ProperType, relation: Relation): boolean {
  if (a.kind === "Literal" && b.kind === "Literal") return areEqualValues(a, b);
  if (a.kind === "Erased" || b.kind === "Erased") return true;
  if (a.kind === "Any" || b.kind === "Any")
    return relation.isGradual || a.kind === b.kind || isObject(a) || isObject(b);
  const hasNone = a.kind === "None" || b.kind === "None";
  // For mypy's sake: an overload for None before one for `object` is how `__get__` is written, and passes as safe.
  if (hasNone && !relation.isGradual && (isObject(a) || isObject(b))) return false;
  if (eitherFits(env, a, b, relation)) return true;
  if (hasNone) return false;
  // The rules are written for the side with the more particular form first.
  return FORMS.indexOf(a.kind) >= FORMS.indexOf(b.kind)
    ? formsOverlap(env, a, b, relation)
    : formsOverlap(env, b, a, relation);
}

const FORMS: readonly ProperType["kind"][] = ["Tuple", "TypedDict", "Callable", "Type", "Parameters", "Overloaded"];

function eitherFits(env: TypeEnvironment, a: Type, b: Type, relation: Relation): boolean {
  return fits(env, a, b, relation) || fits(env, b, a, relation);
}

function areEqualValues(a: LiteralType, b: LiteralType): boolean {
  if (typeof a.value === "boolean" && typeof b.value === "number") return Number(a.value) === b.value;
  if (typeof b.value === "boolean" && typeof a.value === "number") return Number(b.value) === a.value;
  return equalLiterals(a, b);
}

function formsOverlap(env: TypeEnvironment, a: ProperType, b: ProperType, relation: Relation): boolean {
  switch (a.kind) {
    case "Overloaded":
      return a.items.some((item) => overlap(env, item, b, relation));
    case "Parameters": {
      const terms = sharingACall(relation);
      return b.kind === "Parameters" && !(findCallFault(env, a, b, terms) && findCallFault(env, b, a, terms));
    }
    case "Type":
      return classValueOverlaps(env, a, b, relation);
    case "Callable":
      if (b.kind === "Callable") return signaturesOverlap(env, a, b, relation);
      if (b.kind === "Instance" && !a.classObject) {
        const call = env.viewMember(b, "__call__", b)?.type;
        if (call !== undefined && isFunctionLike(call)) return overlap(env, a, call, relation);
      }
      break;
    case "TypedDict":
      if (b.kind === "TypedDict")
        return allowsRequiredKeys(env, a, b, relation) && allowsRequiredKeys(env, b, a, relation);
      if (b.kind === "Instance" && b.class.derivesFrom("typing.Mapping")) return mappingOverlaps(env, a, b, relation);
      break;
    case "Tuple":
      if (b.kind === "Tuple") return tuplesOverlap(env, a, b, relation);
      if (b.kind === "Instance" && b.class.fullName === "builtins.tuple")
        return tuplesOverlap(env, a, tuple(itemsOfValue(env, b)), relation);
      break;
    default:
  }
  const first = fallbackOf(env, a);
  const second = fallbackOf(env, b);
  if (first === undefined || second === undefined) return false;
  if ((first !== a || second !== b) && eitherFits(env, first, second, relation)) return true;
  return (
    derivedOverlaps(env, first, second, relation) ||
    (first.class !== second.class && derivedOverlaps(env, second, first, relation))
  );
}

/** Variance does not matter here: a list of cats is a value of `list[Animal]` and of `list[Cat]` alike. */
function derivedOverlaps(env: TypeEnvironment, derived: Instance, base: Instance, relation: Relation): boolean {
  if (!isSubclass(derived.class, base.class)) return false;
  return asAncestor(env, derived, base.class).args.every((arg, index) => overlap(env, arg, base.args[index], relation));
}

function sharingACall(relation: Relation): SignatureTerms {
  const test = (env: TypeEnvironment, a: Type, b: Type): boolean => overlap(env, a, b, relation);
  return {
    relation: relation.isGradual ? byPosition(ASSIGNABLE) : ASSIGNABLE,
    passes: test,
    returns: test,
    someCall: true,
  };
}

function signaturesOverlap(env: TypeEnvironment, a: CallableType, b: CallableType, relation: Relation): boolean {
  const terms = sharingACall(relation);
  return takesCallsOf(env, a, b, terms) || takesCallsOf(env, b, a, terms);
}

function classValueOverlaps(env: TypeEnvironment, { item }: TypeType, other: ProperType, relation: Relation): boolean {
  if (other.kind === "Type") return overlap(env, item, other.item, relation);
  if (other.kind === "Callable") return overlap(env, item, erasedInstanceTypeOf(env, other), relation);
  if (other.kind !== "Instance") return false;
  const metaclass = classOfValues(env, item)?.metaclass;
  return metaclass ? overlap(env, metaclass, other, relation) : other.class.derivesFrom("builtins.type");
}

function tuplesOverlap(env: TypeEnvironment, a: TupleType, b: TupleType, relation: Relation): boolean {
  const [first, second] = [a.subclass?.class, b.subclass?.class];
  if (first && second && !isSubclass(first, second) && !isSubclass(second, first)) return false;
  // Two tuples of any length are compared at the least length that holds the known items of both.
  const fixed = [a, b].find(({ items }) => unpackIndex(items) < 0);
  const length = fixed?.items.length ?? Math.max(a.items.length, b.items.length);
  const asRun = (item: Type): Type =>
    item.kind === "Unpack" ? unpack(tupleOf(env, unpackedItemType(env, item))) : item;
  const [these, those] = [a, b].map(({ items }) => itemsOfLength(items.map(asRun), length));
  if (these === undefined || those === undefined) return false;
  return these.every((item, index) => overlap(env, item, those[index], relation));
}

/** Keys that neither requires can be left out. */
function allowsRequiredKeys(
  env: TypeEnvironment,
  host: TypedDictType,
  guest: TypedDictType,
  relation: Relation,
): boolean {
  for (const [key, { type, isRequired }] of guest.fields) {
    if (!isRequired) continue;
    const room = (host.fields.get(key) ?? host.extraItems)?.type;
    if (room === undefined || room.kind === "Never" || !overlap(env, type, room, relation)) return false;
  }
  return true;
}

function mappingOverlaps(env: TypeEnvironment, typed: TypedDictType, mapping: Instance, relation: Relation): boolean {
  // For mypy's sake, a TypedDict with a read-only key is no `dict`.
  if (hasReadOnlyKey(typed) && mapping.class.derivesFrom("typing.MutableMapping")) return false;
  const [key, value] = asAncestor(env, mapping, env.program.classNamed("typing.Mapping")).args;
  const fields = [...typed.fields.values()];
  const holds = ({ type }: { readonly type: Type }): boolean => overlap(env, type, value, relation);
  const isEmptyDisplay = key.kind === "Never" && value.kind === "Never";
  const required = fields.filter((field) => field.isRequired);
  if (isEmptyDisplay) return required.length === 0;
  if (!overlap(env, key, strType(env), relation)) return false;
  // The empty dictionary is a value of both, but a comparison that only it can pass is still a mistake.
  return required.length > 0
    ? required.every(holds)
    : fields.some(holds) || (typed.extraItems !== undefined && holds(typed.extraItems));
}
