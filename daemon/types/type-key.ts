// Labels for simple types, by which memoised results about them are found and their cycles ordered.

import type { Type } from "./model";

/** The same on every run. None for a type that is not simple. */
export function typeKey(type: Type): string | undefined {
  switch (type.kind) {
    case "Any":
    case "None":
      return type.kind;
    case "Instance":
      if (type.extra !== undefined) return undefined;
      return type.args.length === 0 ? type.class.key : keyOfList(type.class.key, type.args);
    case "Union":
      return keyOfList("|", type.items);
    case "Tuple":
      return type.subclass === undefined ? keyOfList("()", type.items) : undefined;
    default:
      return undefined;
  }
}

function keyOfList(head: string, types: readonly Type[]): string | undefined {
  let key = head;
  for (let index = 0; index < types.length; index++) {
    const type = types[index];
    const part = type.kind === "Instance" && type.knownValue ? undefined : typeKey(type);
    if (part === undefined) return undefined;
    key += (index === 0 ? "[" : ",") + part;
  }
  return `${key}]`;
}
