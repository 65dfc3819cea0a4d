// Follows the targets' imports to find the modules that a check covers.

import type { ModuleLocation } from "../../modules/host";
import type { WorkspaceHost } from "../host";
import type { ModuleResults } from "../saved/saved-results";
import { targetKey } from "../sources/module-names";

export interface CoveredModule {
  readonly location: ModuleLocation;
  readonly isTarget: boolean;
  /** Followed only for its types, so that nothing but its syntax errors is reported. */
  readonly isSilent: boolean;
}

export interface Closure {
  /** By path. Of several names for one file, a target's comes first. */
  readonly modules: readonly CoveredModule[];
  /** The names of the imports met on the way, whether they were found or not. */
  readonly importedNames: ReadonlySet<string>;
}

/** Installed modules are left for the checker to load when it needs them, unless `coversInstalled`. */
export function importClosure(host: WorkspaceHost, program: ModuleResults, coversInstalled: boolean): Closure {
  const targets = host.targets.get();
  const reached = new Set(targets.values());
  const importedNames = new Set(Array.from(reached, ({ name }) => name));
  const follow = (name: string): void => {
    if (importedNames.has(name)) return;
    importedNames.add(name);
    const found = host.resolve(name);
    if ("reason" in found) return;
    if (found.origin === "project" || (found.origin === "installed" && coversInstalled)) reached.add(found);
  };
  for (const location of reached) {
    parentsOf(location.name).forEach(follow);
    program.importsOf(location).forEach(follow);
  }
  const modules = [...reached].map((location) => {
    const isTarget = targets.get(targetKey(location)) === location;
    return { location, isTarget, isSilent: !isTarget && host.isFollowedSilently(location) };
  });
  return { modules: modules.sort(compareModules), importedNames };
}

export function parentsOf(name: string): string[] {
  const parents: string[] = [];
  for (let end = name.indexOf(".", 1); end > 0; end = name.indexOf(".", end + 1)) parents.push(name.slice(0, end));
  return parents;
}

function compareModules(left: CoveredModule, right: CoveredModule): number {
  if (left.location.path !== right.location.path) return left.location.path < right.location.path ? -1 : 1;
  if (left.isTarget !== right.isTarget) return left.isTarget ? -1 : 1;
  return left.location.name < right.location.name ? -1 : 1;
}
