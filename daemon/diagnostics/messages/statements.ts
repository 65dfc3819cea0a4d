// Messages about simple statements, exceptions and jumps.

import { error, type Message } from "../message";

export const unusedCoroutine = error(
  "unused-coroutine",
  (type: string) => `this "${type}" is never run; did you forget "await"?`,
);
export const unusedAwaitable = error(
  "unused-awaitable",
  (type: string) => `this "${type}" is never awaited; did you forget "await"?`,
);
export const assertedTuple = error(
  "misc",
  () => "a tuple with items is always true; remove the parentheses around the assertion",
);
export const notAnException = error(
  "misc",
  (type: string) => `only a "BaseException" or its class can be raised, got "${type}"`,
);
export const raisedNotImplemented = error(
  "misc",
  () => `"NotImplemented" is no exception; raise "NotImplementedError"`,
);
export const notAnExceptionClass = error(
  "misc",
  (type: string) => `"except" takes a subclass of "BaseException" or a tuple of them, got "${type}"`,
);
export const groupInStarHandler = error(
  "misc",
  () => `"except*" cannot catch an exception group; name its members or use "except"`,
);
/** It has no code, since Python refuses to compile the file and nothing may silence that. */
export const jumpOutsideLoop: Message<[keyword: string]> = {
  severity: "error",
  code: undefined,
  isBlocking: true,
  text: (keyword) => `"${keyword}" has no loop around it`,
};
export const jumpOutOfStarHandler = error("misc", (keyword: string) => `"${keyword}" cannot leave an "except*" block`);
export const asyncOutsideCoroutine = error(
  "syntax",
  (keyword: string) => `"async ${keyword}" needs an "async def" around it`,
);
export const nonlocalOutsideFunction = error("misc", () => `"nonlocal" needs a function around it`);
export const nonlocalWithoutBinding = error("misc", (name: string) => `no enclosing function has a variable "${name}"`);
export const nonlocalAfterBinding = error(
  "misc",
  (name: string) => `"${name}" is already a local variable at this "nonlocal"`,
);
export const globalAndNonlocal = error("misc", (name: string) => `"${name}" cannot be both global and nonlocal`);
export const nonlocalTypeParameter = error(
  "misc",
  (name: string) => `"nonlocal" cannot rebind the type parameter "${name}"`,
);
export const deletedTupleField = error(
  "spec-tuple",
  (name: string) => `"${name}" is a field of a named tuple, so it cannot be deleted`,
);
export const unevenWithComment = error(
  "misc",
  (types: number, targets: number) =>
    `the type comment gives ${types} type${types === 1 ? "" : "s"}, but this "with" has ${targets} "as" target${targets === 1 ? "" : "s"}`,
);
