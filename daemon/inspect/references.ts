// Finds every name in the project that refers to a definition.
//
// Spelling only narrows the search: each candidate is resolved by the checker. The graph's edges alone would miss
// bodies that are never checked and modules whose findings came from the cache.

import { Module } from "../modules/module";
import { PySymbol } from "../modules/scope";
import { lastIndexAtOrBefore } from "../modules/sorted-offsets";
import type { Span } from "../syntax/tree";
import { type Mention, mentionAt } from "./positions";
import { type Referent, viewSite } from "./site-view";
import { nameOf, type Site, sitesIn } from "./sites";

/** Definitions and imports count too. In the order of `modules`, then by position. */
export function referencesTo(referents: readonly Referent[], modules: readonly Module[]): Mention[] {
  return referringSites(referents, modules).map((site) => {
    const { start, id } = nameOf(site)!;
    return mentionAt(site.scope.module, start, id);
  });
}

export function referringSites(referents: readonly Referent[], modules: readonly Module[]): Site[] {
  const found = new Map(modules.map((module) => [module, [] as Site[]]));
  const spellings = new Set(referents.map(spellingOf));
  // Each alias that turns up is a further spelling, which this loop then reaches.
  for (const spelling of spellings) {
    for (const [module, sites] of found) {
      if (referents.every((referent) => isLocalElsewhere(referent, module))) continue;
      for (const site of sitesSpelled(module, spelling)) {
        if (!viewSite(site, (view) => view.referents().some((referent) => referents.includes(referent)))) continue;
        sites.push(site);
        const { node } = site.parent;
        if (node.kind === "ImportItem" && node.alias) spellings.add(node.alias.id);
      }
    }
  }
  return [...found.values()].flatMap((sites) =>
    sites.sort((left, right) => nameOf(left)!.start - nameOf(right)!.start),
  );
}

/** A function's variables cannot be named from another module, but its parameters can be, as keywords. */
function isLocalElsewhere(referent: Referent, module: Module): boolean {
  if (!(referent instanceof PySymbol) || referent.scope.kind !== "function") return false;
  return referent.scope.module !== module && referent.declarations[0]?.kind !== "Parameter";
}

function spellingOf(referent: Referent): string {
  if (referent instanceof Module) return referent.name.split(".").at(-1)!;
  return referent instanceof PySymbol ? referent.name : referent.id;
}

function sitesSpelled(module: Module, spelling: string): Site[] {
  const { text } = module.modules.host.source(module.location);
  const isSpelled = (site: Site): boolean => nameOf(site)?.id === spelling;
  // Python compares names in their NFKC form, so such text may spell one differently.
  if (/[^\0-\x7f]/.test(text) && text.normalize("NFKC") !== text) return sitesIn(module, () => true).filter(isSpelled);
  const offsets: number[] = [];
  for (let at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + spelling.length)) offsets.push(at);
  const holdsOne = ({ start, end }: Span): boolean => offsets[lastIndexAtOrBefore(offsets, end - 1)] >= start;
  return offsets.length === 0 ? [] : sitesIn(module, holdsOne).filter(isSpelled);
}
