// What mypyc refuses to compile, and what fails once it is compiled. Each message says what to write instead.

import { error, type Message } from "../message";

/** mypyc takes no notice of ignore comments. */
function refusal<Parts extends readonly unknown[]>(text: (...parts: Parts) => string): Message<Parts> {
  return { ...error("mypyc", text), isBlocking: true };
}

const NON_NATIVE = '"@mypyc_attr(native_class=False)"';
const OPEN = '"@mypyc_attr(allow_interpreted_subclasses=True)"';

export const settingIsOff = refusal((key: string) => `mypyc compiles nothing while "${key}" is off; turn it on`);

// Bases

export const unsupportedBuiltinBase = refusal(
  (cls: string, base: string) =>
    `mypyc cannot compile "${cls}" as a native subclass of "${base}"; add ${NON_NATIVE}, or choose another base`,
);
export const traitBeforeBase = refusal(
  (trait: string, base: string) => `mypyc needs "${base}" before the trait "${trait}" among the bases; move it first`,
);
export const nativeBaseOfNonNative = refusal(
  (cls: string, base: string, obstacle: string | undefined) =>
    `"${cls}" is not native${obstacle ? ` (${obstacle})` : ""}, so mypyc does not let it derive from the native class "${base}"` +
    `\nmake both native, or add ${NON_NATIVE} to "${base}"`,
);
export const severalConcreteBases = refusal(
  (cls: string, first: string, second: string) =>
    `mypyc does not let "${cls}" derive from both "${first}" and "${second}"; make "${second}" a "@trait"`,
);
export const openOverClosed = refusal(
  (cls: string, base: string) =>
    `"${cls}" allows interpreted subclasses, so its ancestor "${base}" must too; add ${OPEN} there`,
);

// mypyc_attr

export const optionNeedsString = refusal(() => 'write each argument of "mypyc_attr" as a keyword or a string literal');
export const optionNeedsBool = refusal((key: string) => `write "${key}" of "mypyc_attr" as True or False`);
export const unknownOption = refusal(
  (key: string, guess: string | undefined, keys: readonly string[]) =>
    `"mypyc_attr" has no option "${key}"; ${guess ? `did you mean "${guess}"?` : `it has ${keys.join(", ")}`}`,
);
export const cannotBeNative = refusal(
  (cls: string, obstacle: string) => `"${cls}" cannot be native, because ${obstacle}; remove "native_class"`,
);
export const freeListLength = refusal(() => 'mypyc keeps a free list of one instance only; write "free_list_len=1"');
export const freeListNotAllowed = refusal(
  (reason: string) => `mypyc keeps no free list for a class that ${reason}; remove "free_list_len"`,
);
export const acyclicOverCyclic = refusal(
  (cls: string, base: string) =>
    `"${cls}" cannot be acyclic while its ancestor "${base}" is not; mark every ancestor, or remove "acyclic"`,
);

// Class bodies and methods

export const nestedClass = refusal(
  (cls: string) => `mypyc compiles a class only at the top of a module, under no other statement; move "${cls}" there`,
);
export const statementInClassBody = refusal(
  () => "mypyc compiles only methods, assignments and docstrings in a class body; move this out of the class",
);
export const chainedAssignmentInClassBody = refusal(
  () => "mypyc cannot chain assignments in a class body; assign each name in a statement of its own",
);
export const targetInClassBody = refusal(
  () => "mypyc assigns only to a single name in a class body; split this up, or move it out of the class",
);
export const reservedMethodName = refusal((name: string) => `mypyc keeps the name "${name}" for itself; rename it`);
export const overloadsWithoutImplementation = refusal(
  (name: string) => `mypyc needs an implementation after the overloads of "${name}"; add one, even if it only raises`,
);
export const unsupportedProperty = refusal(
  (name: string) =>
    `mypyc cannot compile the property "${name}"; keep only its getter and one setter with no further decorator`,
);
export const setterInNonNative = refusal(
  (name: string, cls: string) =>
    `mypyc cannot compile the setter of "${name}", because "${cls}" is not native; use a method to set it`,
);
export const attributeHookNotAllowed = refusal(
  (name: string, reason: string) =>
    `mypyc cannot compile "${name}" in a native class that ${reason}; add ${NON_NATIVE}`,
);
export const delattrWithoutSetattr = refusal(
  () => 'mypyc compiles "__delattr__" only beside "__setattr__"; define that too, here or in a base',
);
export const allocationInNonNative = refusal(
  (cls: string) =>
    `mypyc cannot compile this call of "__new__", because "${cls}" is not native` +
    '\nname a base other than "object", as in "str.__new__(cls)", or use "__init__"',
);
export const allocationOverNonNative = refusal(
  (cls: string, base: string) =>
    `mypyc cannot compile this call of "__new__", because "${cls}" derives from the non-native class "${base}"` +
    '\nname a base other than "object", as in "Exception.__new__(cls)", or use "__init__"',
);
export const allocationArguments = refusal(
  (count: number) => `mypyc takes this for "object.__new__", and got ${count} arguments; pass only the class`,
);
export const classArgumentRebound = refusal(
  (name: string) => `mypyc does not let the class argument "${name}" be assigned; use a new variable`,
);

// Attributes

export const fieldChangesType = refusal(
  (name: string, found: string, base: string, wanted: string) =>
    `mypyc stores "${name}" as "${wanted}" in "${base}", and would store it as "${found}" here` +
    '\nannotate it with the type that it has in the base, or make both "ClassVar"',
);
export const deletableNeedsStrings: Message<[name: string]> = {
  ...error("mypyc", (name: string) => `write "${name}" as a list or tuple of string literals`),
  formerCode: "misc",
};
export const finalDeletable: Message<[name: string]> = {
  ...error("mypyc", (name: string) => `"${name}" is final, so it cannot be deleted; take it out of "__deletable__"`),
  formerCode: "misc",
};
export const unknownDeletable = refusal(
  (name: string, cls: string) =>
    `"__deletable__" names "${name}", which is no instance attribute of "${cls}"; remove it`,
);
export const deletableProperty = refusal(
  (name: string) => `"__deletable__" names the property "${name}"; name the attribute behind it`,
);
export const inheritedDeletable = refusal(
  (name: string, base: string) => `"__deletable__" names "${name}", which belongs to "${base}"; list it there`,
);
export const undeletableAttribute = refusal(
  (name: string, cls: string) =>
    `mypyc deletes only attributes that are declared deletable; add "${name}" to "__deletable__" in "${cls}"`,
);
export const fieldReadThroughClass = refusal(
  (name: string, cls: string) =>
    `mypyc keeps "${name}" in the instances of "${cls}", not in the class; declare it "ClassVar" or "Final", or read it from an instance`,
);
export const writeThroughClass = refusal(
  (name: string, cls: string) =>
    `mypyc assigns through a class only to class variables; declare "${name}" as "ClassVar" in "${cls}", or use "setattr"`,
);

// Functions

export const definedTwice = refusal(
  (name: string) => `mypyc compiles one definition of "${name}", and this is another; give each its own name`,
);
export const overrideChangesNumber = refusal(
  (parameter: string, found: string, base: string, wanted: string) =>
    `mypyc passes "${parameter}" as "${wanted}" in "${base}", and cannot override it as "${found}"; give both one type`,
);
export const overrideAddsDefault = refusal(
  (parameter: string, type: string, base: string) =>
    `mypyc does not let an override give the "${type}" parameter "${parameter}" a default; give it one in "${base}" too`,
);
export const nestedDispatcher = refusal(
  () => 'mypyc cannot compile "singledispatch" within a function; move this to the top of the module',
);
export const nestedRegistration = refusal(
  () => 'mypyc cannot compile "register" within a function; move this to the top of the module',
);
export const decoratorAboveRegistration = refusal(
  () => 'mypyc applies no decorator after "register"; move this one below it',
);

// Statements and values

export const jumpThroughCleanUp = refusal(
  (jump: string, statement: string) =>
    `mypyc cannot compile "${jump}" out of ${statement === "try" ? '"try" with "finally"' : '"with"'}; set a flag, and "${jump}" after the statement`,
);
export const exceptStar = refusal(() => 'mypyc cannot compile "except*"; catch "ExceptionGroup", and split it');
export const asyncGenerator = refusal(
  () =>
    'mypyc cannot compile "yield" in an "async def"; write a class with "__anext__", or leave the module uncompiled',
);
export const templateString = refusal(
  () => 'mypyc cannot compile a t-string; build the "Template" with its constructor',
);
export const zeroStep = refusal(() => 'mypyc cannot compile a loop over a "range" whose step is 0; give another step');
export const itemsNeedPair = refusal(
  () => 'mypyc unpacks "items()" only into a key and a value; write exactly two targets',
);
export const localIsNone = refusal(
  (name: string) => `mypyc needs an annotation for "${name}", because it is read where it can only be None; add one`,
);
export const intStoredAsFloat = refusal(
  (name: string) =>
    `mypyc does not convert an "int" that is assigned to the float "${name}"; write 1.0 for 1, or call "float"`,
);
export const outOfRange = refusal(
  (value: string, type: string, min: string, max: string) =>
    `${value} does not fit "${type}", which holds ${min} to ${max}; use a wider type`,
);

// At run time

export const methodReplaced = error(
  "mypyc-runtime",
  (name: string, cls: string) =>
    `compiled code calls the method "${name}" of "${cls}" directly, so replacing it fails or goes unnoticed` +
    `\nkeep a callable in an attribute, or add ${NON_NATIVE}`,
);
export const classVarThroughInstance = error(
  "mypyc-runtime",
  (name: string, cls: string) =>
    `compiled, setting the class variable "${name}" through an instance raises AttributeError; assign "${cls}.${name}"`,
);
export const interpretedSubclass = error(
  "mypyc-runtime",
  (cls: string, base: string) =>
    `"${cls}" is not compiled and its base "${base}" is, so making an instance raises TypeError; add ${OPEN} to "${base}"`,
);
export const mainGuard = error(
  "mypyc-runtime",
  () =>
    'a compiled module is only imported, so "__name__" is never "__main__"; call this code from an uncompiled script',
);
