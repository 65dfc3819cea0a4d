// The laws in docs/type-relations.md, on random types. `PROPERTY_SEED` and `PROPERTY_RUNS` search further.
import fc from "fast-check";
import { union } from "../../../daemon/types/create";
import { joinTypes } from "../../../daemon/types/join";
import { meetTypes } from "../../../daemon/types/meet";
import { isOverlapping } from "../../../daemon/types/overlap";
import { refineType } from "../../../daemon/types/refine";
import { isProperSubtype, isSubtype } from "../../../daemon/types/subtype";
import { mapParts, someType } from "../../../daemon/types/traverse";
import { simplifiedUnion } from "../../../daemon/types/union";
import { ATOMS, SETTINGS, show, typeLists, universeOf } from "./universe";

const GRADUAL = [...ATOMS, "Any", "list[Any]", "Callable[..., Any]", "tuple[Any, ...]"];
const universe = universeOf(GRADUAL);
const { env } = universe;

function law(name, atoms, count, holds) {
  test(name, () =>
    fc.assert(
      fc.property(typeLists(universe, atoms, count), (types) => holds(...types)),
      SETTINGS,
    ),
  );
}

/** An equal type that shares no object with it, so that no shortcut for identical types applies. */
const copy = (type) => (type.kind === "Alias" ? type : { ...mapParts(type, copy) });

law("every type fits itself", GRADUAL, 1, (a) => isSubtype(env, a, copy(a)) && isProperSubtype(env, copy(a), a));

law("a subtype is assignable", GRADUAL, 2, (a, b) => !isProperSubtype(env, a, b) || isSubtype(env, a, b));

test("without Any, fitting is transitive", () => {
  let chains = 0;
  const property = fc.property(typeLists(universe, ATOMS, 8), (types) => {
    const above = types.map((a) => types.filter((b) => a !== b && isProperSubtype(env, a, b)));
    for (const [index, a] of types.entries()) {
      for (const b of above[index]) {
        for (const c of above[types.indexOf(b)]) {
          chains++;
          if (a !== c && !above[index].includes(c)) throw new Error([a, b, c].map(show).join("  <:  "));
        }
      }
    }
  });
  fc.assert(property, { ...SETTINGS, numRuns: SETTINGS.numRuns / 3 });
  expect(chains).toBeGreaterThan(SETTINGS.numRuns / 10);
});

const mentions = (type, name) => someType(type, (part) => part.kind === "Instance" && part.class.name === name);

law("both sides fit their join", GRADUAL, 2, (a, b) => {
  const joined = joinTypes(env, a, b);
  // Exception: a callback protocol counts as its signature, whose class is `function`.
  if (mentions(joined, "function") && (mentions(a, "Feeder") || mentions(b, "Feeder"))) return;
  if (!isSubtype(env, a, joined) || !isSubtype(env, b, joined)) throw new Error(show(joined));
});

law("a meet fits both sides", GRADUAL, 2, (a, b) => {
  const met = meetTypes(env, a, b);
  // Exception: arguments are met even where their parameter is contravariant.
  if (mentions(a, "Sink") && mentions(b, "Sink") && !isProperSubtype(env, a, b, { ignorePromotions: true })) return;
  if (!isSubtype(env, met, a) || !isSubtype(env, met, b)) throw new Error(show(met));
});

law("a refined type fits the known one", ATOMS, 2, (declared, known) => {
  const refined = refineType(env, declared, known);
  // The exception of meets.
  if (mentions(declared, "Sink") && mentions(known, "Sink")) return;
  if (!isSubtype(env, refined, known)) throw new Error(show(refined));
});

law("a simplified union has the values of its members", GRADUAL, 4, (...members) => {
  const simplified = simplifiedUnion(env, members);
  return isProperSubtype(env, simplified, union(members)) && isProperSubtype(env, union(members), simplified);
});

law("overlap is symmetric", GRADUAL, 2, (a, b) => isOverlapping(env, a, b) === isOverlapping(env, b, a));

law("a type overlaps what it fits", GRADUAL, 2, (a, b) => !isSubtype(env, a, b) || isOverlapping(env, a, b));
