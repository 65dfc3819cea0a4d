// Messages about narrowing, reachability and the order of definitions.

import { error, tolerated } from "../message";

export const readAfterDeletion = error("misc", (name: string) => `"${name}" has been deleted by this point`);
export const assignedAfterHandler = error(
  "misc",
  (name: string) => `"${name}" belongs to an "except" clause that has ended; choose another name`,
);
export const usedBeforeDefinition = error(
  "used-before-def",
  (name: string) => `"${name}" is read before it is given a value`,
);
export const possiblyUndefined = error(
  "possibly-undefined",
  (name: string) => `"${name}" has no value on some paths to here`,
);

export const unreachableStatement = error("unreachable", () => "this statement can never run");
export const unreachableOperand = error(
  "unreachable",
  (operator: string) => `the right side of this "${operator}" can never run`,
);
export const impossibleIntersection = error(
  "unreachable",
  (first: string, second: string, reason: string) => `nothing can be both "${first}" and "${second}": ${reason}`,
);
export const redundantOperand = error(
  "redundant-expr",
  (operator: string) => `the left side of this "${operator}" is always ${operator === "and" ? "true" : "false"}`,
);
export const constantCondition = error("redundant-expr", (value: boolean) => `this condition is always ${value}`);

export const truthyFunction = error(
  "truthy-function",
  (subject: string) => `${subject} is a function, so it is always true; did you mean to call it?`,
);
export const classAsOperand = tolerated("truthy-function");
export const truthyIterable = error(
  "truthy-iterable",
  (subject: string, type: string) =>
    `${subject} has type "${type}", which may be true even when empty; use "Collection"`,
);
export const truthyObject = error(
  "truthy-bool",
  (subject: string, type: string) =>
    `${subject} has type "${type}", which has neither "__bool__" nor "__len__", so it may always be true`,
);
export const guardWithoutArgument = error("misc", () => "this type guard needs its first argument to be passed");
