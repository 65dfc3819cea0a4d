// Unicode's names, for `\N{...}`. The table is large and rarely needed, so this is a bundle of its own.

import { unicodeAliases, unicodeBaseName } from "unicode-name";

/** In the order of searching: symbols and emoji first, ideographs last. The other planes are unassigned or private. */
const NAMED_RANGES = [
  [0, 0x2bff],
  [0xfe00, 0xffff],
  [0x1f000, 0x1ffff],
  [0x2c00, 0xfdff],
  [0x10000, 0x1efff],
  [0xe0000, 0xe01ef],
  [0x20000, 0x3ffff],
];

/** Listing every name takes half a second, so the list grows only as far as the names that were asked for. */
const points = new Map<string, number>();
const unlisted = NAMED_RANGES.map(([next, last]) => ({ next, last }));

export function characterNamed(name: string): string | undefined {
  const wanted = name.toUpperCase();
  for (const range of unlisted) while (!points.has(wanted) && range.next <= range.last) list(range.next++);
  const point = points.get(wanted);
  return point === undefined ? undefined : String.fromCodePoint(point);
}

function list(point: number): void {
  const name = unicodeBaseName(point);
  if (name !== undefined) points.set(name, point);
  const aliases = unicodeAliases(point);
  if (aliases) for (const alias of Object.values(aliases).flat()) points.set(alias, point);
}
