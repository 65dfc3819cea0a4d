// The values that can be known without running code, and what operations make of them.

/** The strings that a list, tuple or set may hold. One that only some runs add is among them. */
export interface Strings {
  readonly items: readonly string[];
  /** It holds nothing else. */
  readonly isComplete: boolean;
}

/** `null` is `None`, and `undefined` is whatever cannot be known. */
export type Constant = string | boolean | null | Strings | undefined;

const UNKNOWN_STRINGS: Strings = { items: [], isComplete: false };

export function isStrings(value: Constant): value is Strings {
  return typeof value === "object" && value !== null;
}

/** The value as a collection. */
export function asStrings(value: Constant): Strings {
  return isStrings(value) ? value : UNKNOWN_STRINGS;
}

/** The collection that holds just this value. */
export function holding(item: Constant): Strings {
  return typeof item === "string" ? { items: [item], isComplete: true } : UNKNOWN_STRINGS;
}

export function joined(parts: readonly Constant[]): Strings {
  const lists = parts.map(asStrings);
  return {
    items: [...new Set(lists.flatMap(({ items }) => items))],
    isComplete: lists.every(({ isComplete }) => isComplete),
  };
}

export function added(left: Constant, right: Constant): Constant {
  if (typeof left === "string" && typeof right === "string") return left + right;
  return isStrings(left) || isStrings(right) ? joined([left, right]) : undefined;
}

/** What is known of a value that is one or the other. */
export function either(left: Constant, right: Constant): Constant {
  if (isStrings(left) || isStrings(right)) return joined([left, right]);
  return left === right ? left : undefined;
}

export function truthOf(value: Constant): boolean | undefined {
  return value === undefined || isStrings(value) ? undefined : Boolean(value);
}
