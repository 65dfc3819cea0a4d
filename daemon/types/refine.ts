// What a value is once more is known of it than its declaration says: "Refining a declared type" in docs/type-joins.md.
//
// It is nearly the meet, but not symmetric. The known type is the better evidence, so it wins wherever the declared one has
// nothing to add, even if it is Any.

import { isMetaclass } from "./class-objects";
import { changeCallable, typeForm, typeType, withBound } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalTypes } from "./equality";
import { emptyType, meetTypes } from "./meet";
import { Holds, type Instance, type LiteralValue, type ProperType, type Type } from "./model";
import { isOverlapping } from "./overlap";
import { isNativeInt } from "./promotions";
import { guarded, Operation } from "./recursion";
import { isObject, proper, relevantMembers } from "./shape";
import { isSubtype } from "./subtype";
import { simplifiedUnion } from "./union";

export function refineType(env: TypeEnvironment, declared: Type, known: Type): Type {
  if (equalTypes(declared, known)) return declared;
  if (declared.kind !== "Alias" && known.kind !== "Alias") return refineUnfolded(env, declared, known);
  return guarded(env, Operation.Refine, declared, known, known, () => {
    const [whole, wholeKnown] = [proper(declared), proper(known)];
    const refined = refineUnfolded(env, whole, wholeKnown);
    // An alias that comes through unchanged stays folded.
    return equalTypes(refined, whole) ? declared : equalTypes(refined, wholeKnown) ? known : refined;
  });
}

function refineUnfolded(env: TypeEnvironment, declared: ProperType, known: ProperType): Type {
  if (declared.kind === "Union") return refineMembers(env, relevantMembers(env, declared), relevantMembers(env, known));
  if (known.kind === "Any") return known;
  const isPlain = known.kind !== "Never" && (known.holds & Holds.TypeVariable) === 0;
  if (declared.kind === "TypeVar" && isPlain && isSubtype(env, known, declared.traits.bound))
    return withBound(declared, refineType(env, declared.traits.bound, known));
  if (known.kind === "Union")
    return simplifiedUnion(
      env,
      relevantMembers(env, known).map((member) => refineType(env, declared, member)),
    );
  if (isObject(declared) && !isObject(known)) return known;
  return isOverlapping(env, declared, known) ? withDeclaredDetail(env, declared, known) : emptyType(env);
}

function refineMembers(env: TypeEnvironment, declared: readonly ProperType[], known: readonly ProperType[]): Type {
  // Two large unions of literals would take quadratic time.
  const byValue = new Map<LiteralValue | undefined, ProperType[]>();
  for (const member of known) {
    const key = member.kind === "Literal" ? member.value : undefined;
    if (!byValue.get(key)?.push(member)) byValue.set(key, [member]);
  }
  const refined: Type[] = [];
  for (const member of declared) {
    const rivals =
      member.kind === "Literal" ? [...(byValue.get(member.value) ?? []), ...(byValue.get(undefined) ?? [])] : known;
    for (const rival of rivals) {
      // A promotion counts in one direction only: a declared `float` may hold an `int`.
      if (member === rival) refined.push(member);
      else if (isOverlapping(env, member, rival, { ignorePromotions: true }) || isSubtype(env, rival, member))
        refined.push(refineType(env, member, rival));
    }
  }
  return simplifiedUnion(env, refined);
}

/** The known type, with whatever the declared one adds to it. The two overlap. */
function withDeclaredDetail(env: TypeEnvironment, declared: ProperType, known: ProperType): Type {
  if (known.kind === "TypeVar" && isSubtype(env, known.traits.bound, declared)) return known;
  if (known.kind === "Instance" && addsNothing(known, declared))
    return declared.kind === "Type" ? typeType(declared.item) : declared;
  if (declared.kind === "Type" && known.kind === "Type") {
    const item = refineType(env, declared.item, known.item);
    return declared.isTypeForm && known.isTypeForm ? typeForm(item) : typeType(item);
  }
  if (declared.kind === "Callable" && known.kind === "Callable" && declared.returns.holds & Holds.TypeVariable) {
    if (declared.variables.length + known.variables.length > 0) return known;
    return changeCallable(known, { returns: refineType(env, declared.returns, known.returns) });
  }
  if (declared.kind === "Instance" && isNativeInt(declared.class)) return declared;
  const { kind } = declared;
  const hasDetail = kind === "Instance" || kind === "Tuple" || kind === "Literal" || kind === "Type";
  return hasDetail || (kind === "TypedDict" && known.kind === "Instance") ? meetTypes(env, declared, known) : known;
}

/** Whether being of this class says nothing that the declared type could also say. */
function addsNothing({ class: info, args }: Instance, declared: ProperType): boolean {
  // A class of that metaclass would take an intersection.
  if (declared.kind === "Type") return isMetaclass(info);
  if (declared.kind === "TypedDict")
    return info.fullName === "builtins.dict" && args.every(({ kind }) => kind === "Any");
  // A native integer and an `int` are stored differently, so neither becomes the other.
  return declared.kind === "Instance" && declared.class.fullName === "builtins.int" && isNativeInt(info);
}
