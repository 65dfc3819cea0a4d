// The default test for early cut-off.

/** Compares plain objects, arrays, maps and sets by content and order. Class instances are handles: they compare by identity. */
export function sameData(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null) return false;
  const prototype: unknown = Object.getPrototypeOf(left);
  if (prototype !== Object.getPrototypeOf(right)) return false;
  if (prototype === Object.prototype) return sameFields(left as Fields, right as Fields);
  if (Array.isArray(left)) return sameItems(left, right as unknown[]);
  if (left instanceof Map || left instanceof Set) return sameItems([...left], [...(right as Iterable<unknown>)]);
  return false;
}

type Fields = Record<string, unknown>;

function sameItems(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((item, index) => sameData(item, right[index]));
}

function sameFields(left: Fields, right: Fields): boolean {
  for (const key in left) if (!sameData(left[key], right[key])) return false;
  for (const key in right) if (!(key in left) && right[key] !== undefined) return false;
  return true;
}
