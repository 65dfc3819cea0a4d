// Finds every name in the project that refers to a definition.
//
// Spelling only narrows the search: each candidate is resolved by the checker. The graph's edges alone would miss
// bodies that are never checked and modules whose findings came from the cache.

import type { Module } from "../modules/module";
import { PySymbol } from "../modules/scope";
import { candidateSites, spellingOf } from "./navigation/candidates";
import { Hierarchy } from "./navigation/hierarchy";
import { relativesOf } from "./navigation/relatives";
import { identityOf, type Referent, referentsAt } from "./referents";
import { nameOf, type Site } from "./sites";

/** Also those to what it overrides, what overrides it, and its counterparts in a protocol, an overload or a stub. */
export function referencesAt(site: Site, modules: readonly Module[]): Site[] {
  const hierarchy = new Hierarchy(modules);
  const referents = referentsAt(site).flatMap((referent) => [
    referent,
    ...(referent instanceof PySymbol ? relativesOf(referent, hierarchy) : []),
  ]);
  // What `from a import b` names may go by another name there.
  return referringSites(referents, modules, site.scope.module, [nameOf(site)!.id]);
}

/** Definitions and imports count too. In the order of `modules`, then by position. `asker` holds any bare names. */
export function referringSites(
  referents: readonly Referent[],
  modules: readonly Module[],
  asker: Module = modules[0],
  knownAliases: readonly string[] = [],
): Site[] {
  if (referents.length === 0) return [];
  const wanted = new Set(referents.map(identityOf));
  const found = new Map(modules.map(({ location }) => [location, [] as Site[]]));
  const spellings = new Set([...referents.map(spellingOf), ...knownAliases]);
  // Each alias that turns up is a further spelling, which this loop then reaches.
  for (const spelling of spellings) {
    for (const site of candidateSites(referents, spelling, modules, asker)) {
      if (!referentsAt(site).some((referent) => wanted.has(identityOf(referent)))) continue;
      found.get(site.scope.module.location)!.push(site);
      const { node } = site.parent;
      if (node.kind === "ImportItem" && node.alias) spellings.add(node.alias.id);
    }
  }
  return [...found.values()].flatMap((sites) =>
    sites.sort((left, right) => nameOf(left)!.start - nameOf(right)!.start),
  );
}
