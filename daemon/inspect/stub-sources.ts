// Leads from a definition in a stub to the one in the source that the stub describes.

import { entityOf } from "../checker/declarations/entity-resolution";
import { classOfEntity } from "../checker/declarations/lookup";
import { globalSymbol } from "../checker/declarations/module-members";
import { Module } from "../modules/module";
import { PySymbol, type Scope } from "../modules/scope";
import { functionsOf } from "./keywords";
import { classMember } from "./members";
import type { Referent } from "./referents";

/** Lenient, since no check reads it. */
export function sourceModuleOf({ modules, location }: Module): Module | undefined {
  const source = location.isStub ? modules.host.sourceOfStub(location) : undefined;
  return source && modules.at(source).lenient;
}

/** Undefined for what is in no stub, or has no source in Python. */
export function sourceOf(referent: Referent): PySymbol | Module | undefined {
  if (referent instanceof Module) return sourceModuleOf(referent);
  const source = referent instanceof PySymbol ? sourceModuleOf(referent.scope.module) : undefined;
  return source && definitionIn(source, referent as PySymbol, new Set([source]));
}

function definitionIn(source: Module, { scope, name }: PySymbol, visited: Set<Module>): PySymbol | undefined {
  if (scope.parent === undefined) return inSource(globalSymbol(source, name), visited);
  const owner = definitionIn(source, scope.parent.symbol(scope.name), visited);
  if (owner === undefined) return undefined;
  if (scope.kind === "function") return functionsOf(owner).at(-1)?.lookup(name);
  const cls = classOfEntity(entityOf(owner));
  const member = cls && classMember(cls, name);
  return member?.scope.module.isStub ? undefined : member;
}

/** A source may import the name, and so lead to a stub again. */
function inSource(symbol: PySymbol | undefined, visited: Set<Module>): PySymbol | undefined {
  if (symbol === undefined) return undefined;
  // The standard library defines much in Python, and then tries to import a faster version.
  if (!symbol.scope.module.isStub && symbol.declarations.some(({ kind }) => !kind.startsWith("Import"))) return symbol;
  const entity = entityOf(symbol);
  if (!("symbol" in entity)) return undefined;
  if (!entity.symbol.scope.module.isStub) return entity.symbol;
  const next = sourceModuleOf(entity.symbol.scope.module);
  return next && !visited.has(next) ? definitionIn(next, entity.symbol, visited.add(next)) : undefined;
}

/** The scopes of the same nested names in another module: for a function, each of its overloads. */
export function namesakeScopes(scope: Scope, other: Module): Scope[] {
  if (scope.parent === undefined) return [other.scope];
  return namesakeScopes(scope.parent, other).flatMap((outer) =>
    (outer.lookup(scope.name)?.declarations ?? []).flatMap((declaration) =>
      "scope" in declaration ? outer.handleOf(declaration.scope) : [],
    ),
  );
}
