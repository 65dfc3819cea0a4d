// The classes of a project by what they derive from, declare and implement. Text narrows each search first.

import { protocolMembers } from "../../checker/classes/member-lookup";
import { newEnvironment } from "../../checker/context";
import { type ClassHandle, classOfScope } from "../../checker/declarations/class-handle";
import type { Module } from "../../modules/module";
import type { PySymbol } from "../../modules/scope";
import { eraseType } from "../../types/erase";
import { isSubtype } from "../../types/subtype";
import { classMember } from "../members";
import { holdsOneOf, spellingTest } from "../names";
import { lenientScope, scopeDefinedAt, sitesIn } from "../sites";
import { textOf } from "./project";

/** Equal for a class and its counterpart in the lenient module. */
export function classIdentity({ module, scope, fullName }: ClassHandle): string {
  return `${module.location.path}:${scope?.header.start ?? fullName}`;
}

export function derivesFrom(cls: ClassHandle, ancestor: ClassHandle): boolean {
  return cls.mro.some((base) => base.name === ancestor.name && classIdentity(base) === classIdentity(ancestor));
}

/** The lenient module may know a base that the check does not. */
export function withKnownBases(cls: ClassHandle): ClassHandle {
  return cls.hasAnyBase && cls.scope ? classOfScope(lenientScope(cls.scope)) : cls;
}

/** The declarations of a name in a class and its ancestors, nearest first. */
export function declarationsAlong(cls: ClassHandle, name: string): PySymbol[] {
  return withKnownBases(cls).mro.flatMap((base) => ownDeclaration(base, name) ?? []);
}

export function ownDeclaration({ scope, module }: ClassHandle, name: string): PySymbol | undefined {
  const own = scope?.lookup(name);
  if (own || scope === undefined || module.isTypeshed || module.strict) return own;
  return textOf(module).includes(name) ? lenientScope(scope).lookup(name) : undefined;
}

/** Lives for one question. */
export class Hierarchy {
  private readonly classesByModule = new Map<Module, ClassHandle[]>();
  private readonly classesByMember = new Map<string, ClassHandle[]>();
  private readonly searched = new Set<string>();
  /** The classes of the modules that mention a searched class. */
  private readonly mentioning = new Set<ClassHandle>();

  constructor(readonly modules: readonly Module[]) {}

  /** Those with a declaration of their own. */
  declaring(name: string): ClassHandle[] {
    let classes = this.classesByMember.get(name);
    if (classes === undefined) {
      const mentioning = this.modules.filter((module) => spellingTest(module, name));
      classes = mentioning.flatMap((module) => this.classesIn(module)).filter((cls) => ownDeclaration(cls, name));
      this.classesByMember.set(name, classes);
    }
    return classes;
  }

  /** The project's classes that are or derive from one of these. */
  descendants(roots: readonly ClassHandle[]): ClassHandle[] {
    const wanted = new Set(roots.map(classIdentity));
    const names = new Set(roots.map(({ name }) => name));
    const isWanted = (base: ClassHandle): boolean => names.has(base.name) && wanted.has(classIdentity(base));
    for (let found = roots; ; ) {
      const isDone = !this.search(found.map(({ name }) => name));
      if (isDone && found !== roots) return [...found];
      found = [...this.mentioning].filter(({ mro }) => mro.some(isWanted));
    }
  }

  /** Whether any of the names was new. An alias that turns up is searched for too. */
  private search(names: readonly string[]): boolean {
    const fresh = [...new Set(names)].filter((name) => !this.searched.has(name) && !name.includes("@"));
    if (fresh.length === 0) return false;
    for (const name of fresh) this.searched.add(name);
    const word = `(?<!\\w)(?:${fresh.join("|")})(?!\\w)`;
    const mention = new RegExp(word);
    const alias = new RegExp(`${word} +as +(\\w+)|^ *(\\w+)(?:: *[\\w.]+)? *= *[\\w.]*${word}(?!\\()`, "gm");
    const aliases: string[] = [];
    for (const module of this.modules) {
      const text = textOf(module);
      if (!mention.test(text)) continue;
      for (const cls of this.classesIn(module)) this.mentioning.add(cls);
      for (const [, imported, assigned] of text.matchAll(alias)) aliases.push(imported ?? assigned);
    }
    this.search(aliases.filter((name) => /^_*[A-Z]|[bB]ase/.test(name)));
    return true;
  }

  classesIn(module: Module): ClassHandle[] {
    let classes = this.classesByModule.get(module);
    if (classes === undefined) {
      const offsets = [...textOf(module).matchAll(/\bclass[ \t]+/g)].map(
        ({ 0: keyword, index }) => index + keyword.length,
      );
      const sites = offsets.length > 0 ? sitesIn(module, holdsOneOf(offsets)) : [];
      const scopes = sites.flatMap((site) => scopeDefinedAt(site) ?? []).filter(({ kind }) => kind === "class");
      classes = scopes.map((scope) => withKnownBases(classOfScope(scope)));
      this.classesByModule.set(module, classes);
    }
    return classes;
  }

  /** The classes that fit a protocol without deriving from it. `member` is one that it demands. */
  implementing(protocol: ClassHandle, member: string): ClassHandle[] {
    return this.descendants(this.declaring(member)).filter((cls) => fitsProtocol(cls, protocol));
  }
}

export function fitsProtocol(cls: ClassHandle, protocol: ClassHandle): boolean {
  if (derivesFrom(cls, protocol) || !protocolMembers(protocol).every((name) => classMember(cls, name))) return false;
  // The classes of lenient modules are not those of checked ones, so only like can be compared.
  const isMixed = !cls.module.strict !== !protocol.module.strict;
  const [source, target] = [cls, protocol].map((one) =>
    isMixed && one.scope && !one.module.isTypeshed ? classOfScope(lenientScope(one.scope)) : one,
  );
  const env = newEnvironment(source.module);
  return isSubtype(env, eraseType(env, source.selfType), eraseType(env, target.selfType));
}
