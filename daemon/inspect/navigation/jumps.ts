// Go to definition, declaration, type definition and implementation.

import { protocolMembers } from "../../checker/classes/member-lookup";
import { asHandle, classOfScope } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { functionShape } from "../../checker/declarations/function-groups";
import { classOfEntity } from "../../checker/declarations/lookup";
import { FunctionHandle } from "../../checker/declarations/signatures";
import { Module } from "../../modules/module";
import { PySymbol } from "../../modules/scope";
import type { Span } from "../../syntax/tree";
import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { classObjectOf, fallbackOf, membersOf } from "../../types/shape";
import { calledSignatures } from "../hover/hover";
import { symbolsOfClass } from "../members";
import { nameAt } from "../names";
import { type Cursor, type OpenFile, offsetOfCursor, type Place, placeOf } from "../places";
import { identityOf, type Referent, referentsAt } from "../referents";
import { bestTypeAt, contextAt } from "../site-view";
import { nameOf, type Site } from "../sites";
import { sourceOf } from "../stub-sources";
import { guessedAssignments, guessedSymbols } from "./guesses";
import { classIdentity, Hierarchy, ownDeclaration } from "./hierarchy";
import { libraryOrigins } from "./library-origins";
import { withProjectModules } from "./project";
import { implementationsOf } from "./relatives";

interface Target {
  readonly module: Module;
  readonly span: Span;
}

type Jump = (file: OpenFile, cursor: Cursor) => Place[];

function placesOf(file: OpenFile, targets: readonly Target[]): Place[] {
  const distinct = new Map(targets.map((target) => [`${target.module.location.path}:${target.span.start}`, target]));
  return [...distinct.values()].map(({ module, span }) => placeOf(file, module, span));
}

function jump(find: (site: Site, file: OpenFile) => Target[]): Jump {
  return (file, cursor) => {
    const site = nameAt(file.module, offsetOfCursor(file.module, cursor));
    return placesOf(file, site ? find(site, file) : []);
  };
}

/** Asks the libraries first, since they know of names that stand for no definition of that spelling. */
function jumpToDefinition(choose: (referent: Referent) => Referent): Jump {
  const byName = jump((site, file) => definitionsAt(site, file, choose));
  return (file, cursor) => {
    const origins = libraryOrigins(file.module, offsetOfCursor(file.module, cursor));
    if (origins === undefined) return byName(file, cursor);
    return placesOf(
      file,
      origins.symbols.flatMap((symbol) => targetOf(choose(symbol), origins.site)),
    );
  };
}

/** In the source behind a stub, where there is one. */
export const definition = jumpToDefinition((referent) => sourceOf(referent) ?? referent);

/** Where the checker reads it, which may be a stub. */
export const declaration = jumpToDefinition((referent) => referent);

function definitionsAt(site: Site, { session, module }: OpenFile, choose: (referent: Referent) => Referent): Target[] {
  const targetsOf = (referents: readonly Referent[]): Target[] =>
    referents.flatMap((referent) => targetOf(choose(referent), site));
  const known = targetsOf(referentsAt(site));
  if (known.length > 0 || site.role === "string") return known;
  const modules = [...new Set([module, ...session.projectModules()])];
  const guessed = targetsOf(guessedSymbols(site, modules));
  if (guessed.length > 0) return guessed;
  return guessedAssignments(site, modules).map((found) => ({ module: found.scope.module, span: nameOf(found)! }));
}

/** Of overloads, the implementation, or else the one that the site calls. */
function targetOf(referent: Referent, site: Site): Target[] {
  if (referent instanceof Module) {
    return referent.location.form === "namespace" ? [] : [{ module: referent, span: { start: 0, end: 0 } }];
  }
  if (!(referent instanceof PySymbol)) return [{ module: site.scope.module, span: referent }];
  const { declarations, scope } = referent;
  const shape = declarations[0]?.kind === "Function" ? functionShape(referent) : undefined;
  if (shape?.form === "overloaded") {
    const isCalled = (overload: unknown): boolean =>
      calledSignatures(site)?.some(({ definition }) => (definition as FunctionHandle)?.scope === overload) === true;
    const chosen = shape.implementation ?? shape.scopes.find(isCalled) ?? shape.scopes[0];
    return [{ module: scope.module, span: chosen.header.name }];
  }
  const first = declarations.find(({ kind }) => kind === "Function" || kind === "Class");
  // After an import that failed or was skipped comes the definition that stands in for it.
  const shown = first && declarations[0].kind.startsWith("Import") ? first : declarations.at(0);
  return shown ? [{ module: scope.module, span: shown.name }] : [];
}

export const typeDefinition = jump((site) => {
  const type = bestTypeAt(site);
  const referents = type ? definersOf(contextAt(site).env, type) : [];
  return referents.flatMap((referent) => targetOf(sourceOf(referent) ?? referent, site));
});

function definersOf(env: TypeEnvironment, type: Type): Referent[] {
  const members = membersOf(type);
  return members.flatMap((member): Referent[] => {
    if (member.kind === "None" && members.length > 1) return [];
    if (member.kind === "Type") return definersOf(env, member.item);
    if (member.kind === "TypeVar") return definersOf(env, member.traits.bound);
    const cls = classObjectOf(member);
    if (cls) return symbolsOfClass(asHandle(cls));
    const written = member.kind === "Overloaded" ? member.items[0] : member;
    if (written.kind === "Callable") {
      const scope = written.definition instanceof FunctionHandle ? written.definition.scope : undefined;
      return scope ? [scope.parent!.symbol(scope.name)] : [];
    }
    const instance = fallbackOf(env, member);
    if (instance?.extra?.module instanceof Module) return [instance.extra.module];
    return instance ? symbolsOfClass(asHandle(instance.class)) : [];
  });
}

/** A class's subclasses and a member's overrides, and for a protocol what fits it. */
export const implementations = jump((site, file) =>
  withProjectModules(file, (modules) => {
    const hierarchy = new Hierarchy(modules);
    const symbols = referentsAt(site).filter((referent) => referent instanceof PySymbol);
    return symbols.flatMap((symbol): Target[] => {
      const cls = classOfEntity(entityOf(symbol));
      if (cls) {
        const [demanded] = cls.isProtocol ? protocolMembers(cls) : [];
        const classes = [...hierarchy.descendants([cls]), ...(demanded ? hierarchy.implementing(cls, demanded) : [])];
        const others = classes.filter((other) => classIdentity(other) !== classIdentity(cls));
        return others.map(({ module, scope }) => ({ module, span: scope!.header.name }));
      }
      if (symbol.scope.kind !== "class") return targetOf(sourceOf(symbol) ?? symbol, site);
      const owner = classOfScope(symbol.scope);
      const overrides = hierarchy.descendants([owner]).flatMap((heir) => ownDeclaration(heir, symbol.name) ?? []);
      const others = [...overrides, ...implementationsOf(owner, symbol.name, hierarchy)].filter(
        (other) => identityOf(other) !== identityOf(symbol),
      );
      return (others.length > 0 ? others : [symbol]).flatMap((found) => targetOf(found, site));
    });
  }),
);
