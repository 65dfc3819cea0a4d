// Reading, assigning and deleting attributes, and `super()`.

import { error } from "../message";

export const noAttribute = error(
  "attr-defined",
  (type: string, name: string, hint: string) => `"${type}" has no attribute "${name}"${hint}`,
);
export const noAttributeOnUnionItem = error(
  "union-attr",
  (item: string, whole: string, name: string, subject: string, purpose: string) => {
    if (item !== "None") {
      const lack = purpose ? `cannot be ${purpose}` : `has no attribute "${name}"`;
      return `${subject ? `"${subject}"` : "this value"} is "${whole}", and "${item}" ${lack}`;
    }
    const lack = purpose ? `and None cannot be ${purpose}` : `so it may have no "${name}"`;
    return `${subject ? `"${subject}"` : `this "${whole}"`} may be None here, ${lack}`;
  },
);

export const noOperatorMethod = error(
  "operator",
  (type: string, operator: string, method: string) => `"${type}" does not support "${operator}": it has no "${method}"`,
);
export const noCallMethod = error("operator", (type: string) => `"${type}" cannot be called: it has no "__call__"`);
export const noItemMethod = error(
  "index",
  (type: string, action: string, method: string) => `"${type}" does not support ${action}: it has no "${method}"`,
);
export const classNotSubscriptable = error(
  "misc",
  (type: string) => `"${type}" takes no type arguments and cannot be indexed`,
);

export const initThroughInstance = error(
  "misc",
  () =>
    `"__init__" read from an instance may belong to a subclass with another signature\nCall it through the class or "super()", or mark the class "@final"`,
);
export const noParameterForSelf = error(
  "misc",
  (name: string, type: string) =>
    `"${name}" is bound like a method, but "${type}" has no parameter to receive the object`,
);
export const wrongSelfArgument = error(
  "misc",
  (name: string, expected: string, actual: string) =>
    `"${name}" is bound like a method, but its first parameter takes "${expected}", not "${actual}"`,
);
export const descriptorMethodNotCallable = error(
  "misc",
  (type: string, method: string) => `"${method}" of descriptor "${type}" is not a method`,
);
export const ambiguousGenericAttribute = error(
  "misc",
  (name: string, owner: string) =>
    `the type of "${name}" depends on type variables of "${owner}", which a class object does not keep\nRead it from an instance`,
);
export const instanceAttributeOnClass = error(
  "misc",
  (name: string) => `"${name}" is set only on instances, so the class does not have it`,
);
export const slotOnClass = error(
  "misc",
  (name: string) => `"${name}" is a slot, so on the class it is a descriptor and not a value`,
);

export const assignsMethod = error(
  "method-assign",
  (name: string) => `"${name}" is a method and should not be replaced by assignment`,
);
export const assignsClass = error(
  "misc",
  (name: string) => `"${name}" is a class and should not be replaced by assignment`,
);
export const assignsReadOnly = error("misc", (name: string, owner: string) => `"${name}" of "${owner}" is read-only`);
export const deletesReadOnly = error(
  "misc",
  (name: string, owner: string) => `"${name}" of "${owner}" is read-only and cannot be deleted`,
);
export const assignsFinalAttribute = error(
  "misc",
  (name: string, owner: string) => `"${name}" is final in "${owner}" and cannot be assigned again`,
);
export const assignsClassVarThroughInstance = error(
  "misc",
  (name: string, owner: string) =>
    `"${name}" is a class variable; assign it as "${owner}.${name}", not through an instance`,
);
export const assignsOutsideSlots = error(
  "misc",
  (name: string, owner: string) => `instances of "${owner}" have no room for "${name}"; add it to "__slots__"`,
);

export const notInSuperclass = error("misc", (name: string) => `no base class defines "${name}"`);
export const superOutsideMethod = error("misc", () => `"super()" without arguments works only inside a method`);
export const superWithoutReceiver = error(
  "misc",
  () => `"super()" needs the enclosing function to have a first parameter`,
);
export const assignsThroughSuper = error("misc", (name: string) => `"${name}" cannot be assigned through "super()"`);
export const superArgumentForm = error("misc", () => `"super" takes either no arguments or two plain positional ones`);
export const superNeedsClass = error(
  "arg-type",
  (type: string) => `"super" expects a class as its first argument, got "${type}"`,
);
export const superUnsupportedArgument = error(
  "misc",
  (position: string, type: string) => `"${type}" cannot be checked as the ${position} argument of "super"`,
);
export const superOfUnrelated = error(
  "misc",
  (object: string, cls: string) => `the second argument of "super" is "${object}", which does not derive from "${cls}"`,
);
export const superWithoutBase = error("misc", (cls: string) => `"${cls}" has no base class for "super" to look in`);
export const superOfEmptyAbstract = error(
  "safe-super",
  (name: string, owner: string) => `"${name}" of "${owner}" is abstract and has no body for "super()" to run`,
);

export const cannotConstruct = error("misc", (type: string) => `"type[${type}]" cannot be called to make an instance`);
