// The modules that a question about the whole project searches.

import { isLibraryFile } from "../../../protocol/project-root";
import type { Module } from "../../modules/module";
import type { Session } from "../../workspace/session";

/** Gives `work`, by path, what is checked, the project's other files, and the sources behind its stubs. */
export function withProjectModules<Result>(
  { session, module: asker }: { readonly session: Session; readonly module: Module },
  work: (modules: readonly Module[]) => Result,
): Result {
  const { host, program } = session;
  return host.unchecked.withAllFiles((locations) => {
    const checked = new Set([asker, ...session.projectModules()]);
    const found = [...locations, ...[...checked].map(({ location }) => location)];
    const byPath = new Map(found.map((location) => [location.path, location]));
    for (const location of [...byPath.values()]) {
      const source = location.origin === "project" && location.isStub ? host.sourceOfStub(location) : undefined;
      if (source && !byPath.has(source.path)) byPath.set(source.path, source);
    }
    const modules = [...byPath.keys()].sort().map((path) => program.module(byPath.get(path)!));
    return work(modules.filter((module) => checked.has(module) || isOwnCode(module)));
  });
}

/** Whether it is the user's to edit. */
export function isOwnCode({ location }: Module): boolean {
  return location.origin === "project" && !isLibraryFile(location.path);
}

/** Reading it parses nothing. */
export function textOf({ modules, location }: Module): string {
  return modules.host.source(location).text;
}
