// Messages about operators, subscripts, displays, lambdas, `await` and `yield`.

import type { ErrorCode } from "../codes";
import { error } from "../message";

export const anyExpression = error("misc", (type: string) => `this expression's type, "${type}", involves Any`);
export const misplacedStar = error(
  "misc",
  () => "a starred expression belongs in a display, a call or an assignment's target",
);

export const tupleIndexOutOfRange = error(
  "misc",
  (index: number, type: string) => `index ${index} may lie outside "${type}"`,
);
export const ambiguousTupleSlice = error(
  "misc",
  (type: string) => `this slice cuts through the part of "${type}" whose length is unknown`,
);
export const zeroSliceStep = error("misc", () => "a slice's step cannot be zero");
export const enumIndexNeedsStr = error(
  "misc",
  (actual: string, expected: string, _notes: string) =>
    `an enum is indexed by a member's name, a "${expected}", got "${actual}"`,
);

export const neverEqual = error(
  "comparison-overlap",
  (operator: string, left: string, right: string) =>
    `"${left}" and "${right}" have no value in common, so "${operator}" always gives the same answer`,
);
export const neverContained = error(
  "comparison-overlap",
  (item: string, held: string) => `a container of "${held}" never holds a "${item}"`,
);

const wrongPartUnder = (code: ErrorCode) =>
  error(
    code,
    (part: string, actual: string, expected: string, notes: string) =>
      `${part} should be "${expected}", got "${actual}"${notes}`,
  );
export const wrongListItem = wrongPartUnder("list-item");
export const wrongDictEntry = wrongPartUnder("dict-item");
export const wrongSetOrTupleItem = wrongPartUnder("arg-type");
export const wrongComprehensionItem = wrongPartUnder("misc");
export const unsolvedDisplay = error("misc", (name: string) => `no one type fits all entries of this ${name}`);

export const lambdaShapeDiffers = error(
  "misc",
  (expected: string) => `this lambda's parameters do not line up with "${expected}", so their types cannot be inferred`,
);
export const wrongLambdaResult = error(
  "return-value",
  (actual: string, expected: string, notes: string) =>
    `this lambda should return "${expected}", got "${actual}"${notes}`,
);

export const notAwaitable = error("misc", (type: string) => `"${type}" cannot be awaited`);
export const awaitOutsideFunction = error("top-level-await", () => `"await" belongs in an "async def"`);
export const awaitInPlainFunction = error("await-not-async", () => `"await" needs its function to be an "async def"`);
export const asyncComprehensionInPlainFunction = error(
  "syntax",
  () => `"async for" in a comprehension needs an "async def" around it`,
);
export const yieldOutsideFunction = {
  ...error("misc", (keyword: string) => `"${keyword}" belongs in a function`),
  isBlocking: true,
};
export const walrusInClassComprehension = error(
  "syntax",
  () => 'a comprehension in a class body cannot assign with ":="',
);
export const yieldInComprehension = {
  ...error("misc", (keyword: string) => `"${keyword}" cannot stand in a comprehension`),
  isBlocking: true,
};
export const yieldFromInAsyncFunction = {
  ...error("misc", () => `"yield from" cannot stand in an "async def"; loop with "async for"`),
  isBlocking: true,
};
export const yieldNeedsValue = error(
  "misc",
  (expected: string) => `this generator yields "${expected}", so "yield" needs a value`,
);
export const wrongYield = error(
  "misc",
  (actual: string, expected: string, notes: string) => `this generator yields "${expected}", got "${actual}"${notes}`,
);
export const cannotYieldFrom = error("misc", (type: string) => `"yield from" needs an iterable, got "${type}"`);
export const wrongDelegatedSend = error(
  "spec-call",
  (sent: string, received: string) =>
    `this generator is sent "${sent}", but the one it delegates to takes "${received}"`,
);
