// The rules for signatures, against a model of how Python binds the arguments of a call.
import fc from "fast-check";
import { callable, NONE, parameter } from "../../../daemon/types/create";
import { isSubtype } from "../../../daemon/types/subtype";
import { SETTINGS, show, universeOf } from "./universe";

const { env, type } = universeOf(["int"]);
const NAMES = ["a", "b", "c"];
const ORDER = ["positional-only", "standard", "*args", "keyword-only", "**kwargs"];

const signature = fc
  .record({
    names: fc.oneof(fc.subarray(NAMES), fc.shuffledSubarray(NAMES)),
    kinds: fc.array(fc.constantFrom("positional-only", "standard", "keyword-only"), { minLength: 3, maxLength: 3 }),
    firstDefault: fc.nat(3),
    stars: fc.subarray(["*args", "**kwargs"]),
  })
  .map(({ names, kinds, firstDefault, stars }) => {
    const byKind = (a, b) => ORDER.indexOf(a.kind ?? a) - ORDER.indexOf(b.kind ?? b);
    const sorted = kinds.toSorted(byKind);
    const plain = names.map((name, index) => parameter(sorted[index], name, type("int"), index >= firstDefault));
    const parameters = [...plain, ...stars.map((kind) => parameter(kind, "rest", type("int")))].sort(byKind);
    const made = callable({ parameters, returns: NONE });
    return Object.assign(made, { [fc.toStringMethod]: () => show(made) });
  });

/** Up to four positional arguments, with each set of keywords. */
const CALLS = [0, 1, 2, 3, 4].flatMap((count) =>
  Array.from({ length: 16 }, (_, bits) => ({ count, keywords: [...NAMES, "z"].filter((_, at) => bits & (1 << at)) })),
);

function bind({ parameters }, { count, keywords }): "bound" | "twice" | "refused" {
  const has = (kind) => parameters.some((item) => item.kind === kind);
  const positional = parameters.filter(({ kind }) => kind === "positional-only" || kind === "standard");
  const named = keywords.map((key) => parameters.find(({ kind, name }) => name === key && kind !== "positional-only"));
  const filled = [...positional.slice(0, count), ...named.filter(Boolean)];
  if ((count > positional.length && !has("*args")) || (named.includes(undefined) && !has("**kwargs"))) return "refused";
  if (parameters.some((item) => !item.kind.startsWith("*") && !item.isOptional && !filled.includes(item)))
    return "refused";
  return new Set(filled).size < filled.length ? "twice" : "bound";
}

const outcomes = (callee, allowed) =>
  new Set(CALLS.filter((call) => bind(allowed, call) === "bound").map((call) => bind(callee, call)));

test("a function that fits takes every call, except that two optional arguments may collide", () => {
  let fitting = 0;
  const property = fc.property(signature, signature, (callee, allowed) => {
    if (!isSubtype(env, callee, allowed)) return true;
    fitting++;
    return !outcomes(callee, allowed).has("refused");
  });
  fc.assert(property, SETTINGS);
  expect(fitting).toBeGreaterThan(SETTINGS.numRuns / 20);
});

test("a function that takes every call fits, except where an argument's place depends on how it is passed", () => {
  const movesArgument = (callee, allowed) =>
    allowed.parameters.some(({ kind, name }, index) => {
      const atPosition = callee.parameters[index];
      const byName = callee.parameters.find((item) => item.name === name && item.kind === "standard");
      return kind === "standard" && (atPosition?.kind === "standard" ? atPosition !== byName : byName !== undefined);
    });
  const property = fc.property(signature, signature, (callee, allowed) => {
    const found = outcomes(callee, allowed);
    return found.size > 1 || !found.has("bound") || movesArgument(callee, allowed) || isSubtype(env, callee, allowed);
  });
  fc.assert(property, SETTINGS);
});
