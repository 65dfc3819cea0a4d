// A wide type that fits two others: "Meet" in docs/type-joins.md.
//
// There are no intersection types, so where neither side fits the other and their parts do not line up, the answer is the
// empty type, although a class could derive from both. Narrowing makes such classes itself.

import { erasedInstanceTypeOf } from "./class-objects";
import { combinePart, combineParts, eitherSide } from "./combining/parts";
import { meetEachItem } from "./combining/tuples";
import { instance, NEVER, NONE, tuple, typeType } from "./create";
import type { TypeEnvironment } from "./environment";
import type { Instance, ProperType, Type } from "./model";
import { isNativeInt } from "./promotions";
import { callbackAsSignature } from "./protocols";
import { guarded, Operation } from "./recursion";
import { CONTAINED } from "./relation";
import { classObjectOf, isFunctionLike, proper } from "./shape";
import { itemsOfValue } from "./substitute";
import { fits, isEquivalent, isSubtype } from "./subtype";
import { isTupleLike } from "./tuple-subtype";
import { simplifiedUnion } from "./union";

/** The type of no value. Without strict optional checking, None is a value of every type. */
export function emptyType(env: TypeEnvironment): Type {
  return env.strictOptional ? NEVER : NONE;
}

export function meetTypes(env: TypeEnvironment, a: Type, b: Type): Type {
  if (a === b) return a;
  if (a.kind === "Any" || b.kind === "Any") return proper(b.kind === "Any" ? a : b);
  if (a.kind === "Alias" || b.kind === "Alias") {
    const folded = eitherSide<Type>(env, "meet", a, b);
    return folded ?? guarded(env, Operation.Meet, a, b, emptyType(env), () => meetTypes(env, proper(a), proper(b)));
  }
  if (
    a.kind === "Instance" &&
    b.kind === "Instance" &&
    a.class === b.class &&
    a.extra !== b.extra &&
    isEquivalent(env, a, b)
  )
    return knowledgeOf(a) > knowledgeOf(b) ? a : b;
  if (fits(env, a, b, CONTAINED)) return a;
  if (fits(env, b, a, CONTAINED)) return b;
  if (a.kind === "Union")
    return simplifiedUnion(
      env,
      a.items.map((item) => meetTypes(env, item, b)),
    );
  if (b.kind === "Union")
    return simplifiedUnion(
      env,
      b.items.map((item) => meetTypes(env, a, item)),
    );
  const first = inFormOf(env, a, b);
  const second = inFormOf(env, b, a);
  if (first !== a || second !== b) return meetTypes(env, first, second);
  return meetForms(env, a, b) ?? emptyType(env);
}

/** What narrowing has found out about an instance makes it the narrower. */
function knowledgeOf({ extra }: Instance): number {
  return extra === undefined ? -1 : (extra.attributes?.size ?? 0);
}

/** Spells a type in the form of the other side, where it has two spellings. */
function inFormOf(env: TypeEnvironment, type: ProperType, other: ProperType): ProperType {
  if (other.kind === "Type" && isFunctionLike(type) && classObjectOf(type) && !isSubtype(env, type, other))
    return typeType(erasedInstanceTypeOf(env, type));
  return callbackAsSignature(env, type, other);
}

function meetForms(env: TypeEnvironment, a: ProperType, b: ProperType): Type | undefined {
  if (a.kind === "Instance" && b.kind === "Instance") return meetInstances(env, a, b);
  if (a.kind === b.kind || (isFunctionLike(a) && isFunctionLike(b))) return combineParts(env, "meet", a, b);
  // Of two that are assignable both ways, an instance says the least, and then `type[C]`.
  const [particular, general] = a.kind === "Instance" || (a.kind === "Type" && classObjectOf(b)) ? [b, a] : [a, b];
  if (general.kind === "Instance") {
    if (particular.kind === "Tuple" && isTupleLike(general.class))
      return meetEachItem(env, particular, general.args[0]);
    if (particular.kind === "Type" && general.class.fullName === "builtins.type") return typeType(particular.item);
  }
  return eitherSide(env, "meet", particular, general);
}

function meetInstances(env: TypeEnvironment, a: Instance, b: Instance): Type | undefined {
  const narrower = eitherSide(env, "meet", b, a);
  if (narrower === undefined) return undefined;
  // A native integer and `int` are assignable both ways.
  if (a.class !== b.class) return isNativeInt(a.class) && b.class.fullName === "builtins.int" ? a : narrower;
  // For mypy's sake, variance does not count.
  const args = a.class.typeParameters.map(({ kind }, index) => {
    const met = combinePart(env, "meet", a.args[index], b.args[index]);
    return kind === "TypeVarTuple" ? tuple(itemsOfValue(env, met)) : met;
  });
  return instance(a.class, args);
}
