// Finds the sites that end in a name, in code and in the strings that stand for one.

import type { Module } from "../modules/module";
import { lastIndexAtOrBefore } from "../modules/sorted-offsets";
import type { Span } from "../syntax/tree";
import { nameOf, type Site, sitesIn } from "./sites";
import { namesInString } from "./string-names";

/** Those within the spans that `enters` accepts, in written order. */
export function namesIn(module: Module, enters: (span: Span) => boolean): Site[] {
  return sitesIn(module, enters)
    .flatMap((site) => (site.node.kind === "Str" && site.role === "value" ? namesInString(site) : site))
    .filter((site) => nameOf(site) !== undefined && enters(nameOf(site)!))
    .sort((left, right) => nameOf(left)!.start - nameOf(right)!.start);
}

/** The name that a cursor is in, or just after. */
export function nameAt(module: Module, offset: number): Site | undefined {
  return namesIn(module, ({ start, end }) => start <= offset && offset <= end).at(-1);
}

type OffsetFilter = (offset: number, text: string) => boolean;

/** A module whose text lacks the word is not even parsed. */
export function namesSpelled(module: Module, spelling: string, accepts?: OffsetFilter): Site[] {
  const holdsIt = spellingTest(module, spelling, accepts);
  return holdsIt ? namesIn(module, holdsIt).filter((site) => nameOf(site)!.id === spelling) : [];
}

/** Tells whether a span may hold the word. Undefined where none does. */
export function spellingTest(
  module: Module,
  word: string,
  accepts?: OffsetFilter,
): ((span: Span) => boolean) | undefined {
  const { text } = module.modules.host.source(module.location);
  const offsets = offsetsOfWord(text, word).filter((at) => accepts?.(at, text) ?? true);
  return offsets.length > 0 ? holdsOneOf(offsets) : undefined;
}

export function offsetsOfWord(text: string, word: string): number[] {
  const offsets: number[] = [];
  // The name after a dangling dot.
  if (word === "") return offsets;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/\w/.test(text.charAt(at - 1)) && !/\w/.test(text.charAt(at + word.length))) offsets.push(at);
  }
  // Python compares names in their NFKC form, so a word that is not ASCII may spell one differently.
  if (!/[^\0-\x7f]/.test(text) || text.normalize("NFKC") === text) return offsets;
  for (const { 0: written, index } of text.matchAll(/\p{ID_Continue}+/gu)) {
    if (written !== word && written.normalize("NFKC") === word) offsets.push(index);
  }
  return offsets.sort((left, right) => left - right);
}

/** `offsets` are in order. */
export function holdsOneOf(offsets: readonly number[]): (span: Span) => boolean {
  return ({ start, end }) => offsets[lastIndexAtOrBefore(offsets, end - 1)] >= start;
}
