// The one interface between the checker and the rules for a third-party library. Each library is a folder in
// `libraries/` and a line in `libraries/registry.ts`. It may import the checker, which never imports it.

import type { Module, ModuleSet } from "../modules/module";
import type { ProgramOptions } from "../modules/options";
import type { Scope } from "../modules/scope";
import type * as ast from "../syntax/tree";
import type { TypeEnvironment } from "../types/environment";
import type { ClassInfo, Instance, Type, TypeVariable } from "../types/model";
import type { CallHook } from "./calls/library-call";
import type { Access } from "./classes/access";
import type { Context } from "./context";
import type { ClassHandle } from "./declarations/class-handle";
import type { Entity } from "./declarations/entity";
import type { LibraryCompletions } from "./library-completions";
import type { LibraryOrigins } from "./library-origins";
import type { ClassRule } from "./special-classes/generated-members";

/** Hooks run inside queries, so they keep no state, and what they read is tracked. */
export interface Library {
  /** Asked once for a program. An inactive library costs nothing. */
  isActive(options: ProgramOptions): boolean;
  /** The members that it adds to a class or changes, and its checks of the statement. This replaces `dataclass_transform`. */
  classRule?(cls: ClassHandle): ClassRule | undefined;
  /** By the full name of a function, of a class, or of a method in the class that defines it. */
  readonly calls?: Iterable<readonly [fullName: string, CallHook]>;
  /** For a method as a class or any subclass defines it. `__init__` stands for calling the class. */
  readonly methods?: readonly MemberHook<CallHook>[];
  readonly attributes?: readonly MemberHook<AttributeHook>[];
  /** By the full name of a function whose result, once assigned to a name, is more than a variable. */
  readonly definitions?: Iterable<readonly [fullName: string, DefinitionHook]>;
  /** By the full name of a generic alias, or `typing.Annotated`, that means more than its definition says. */
  readonly typeForms?: Iterable<readonly [fullName: string, TypeFormHook]>;
  /** What a value has beyond the members of its class, where its type arguments tell. */
  extraAttributes?(receiver: Instance): ReadonlyMap<string, Type> | undefined;
  /** Whether a class that is nested in another acts as if one of its bases were Any. */
  hasOpenMembers?(nested: ClassHandle, outer: ClassHandle): boolean;
  /** Whether a decorator of this full name implies `@classmethod`. */
  makesClassMethod?(ctx: Context, decorator: ast.Expression, fullName: string): boolean;
  /** Whether a decorator leaves the function as it is, whatever the stubs say. */
  keepsFunction?(definition: Scope, decorator: ast.Expression): boolean;
  readonly completions?: LibraryCompletions;
  readonly origins?: LibraryOrigins;
  /** By the full name of an explicit alias: what it stands for in this program. None where it stays as written. */
  readonly aliases?: Iterable<readonly [fullName: string, AliasHook]>;
  /** For a class statement that names no type variable. */
  impliedGenerics?(cls: ClassHandle): ImpliedGenerics | undefined;
  /** A further base, after those that are written, for a class that is nested in another. */
  impliedBase?(nested: ClassHandle, outer: ClassHandle): ClassHandle | undefined;
  /** A class that it nests in another, so that `Outer.Name` is a type. The `classRule` gives it as a value. */
  nestedClass?(cls: ClassHandle, name: string): Entity | undefined;
  /** Whether a member that was not found may be added by code that cannot be read. */
  mayHaveAttribute?(cls: ClassHandle, name: string, isOnClass: boolean): boolean;
  /** Further modules that a check of this one covers. */
  impliedImports?(module: Module): readonly string[];
  /** What keeps its rules from working. Asked at every check, so it should read no code. */
  notes?(modules: ModuleSet): readonly string[];
  /** What it has found out about the project, for `status -v`. */
  facts?(modules: ModuleSet): Readonly<Record<string, string>>;
}

export type AliasHook = (module: Module) => Entity | undefined;

/** The class has these parameters, and passes them to this base in their order. */
export interface ImpliedGenerics {
  readonly base: ClassHandle;
  readonly parameters: readonly TypeVariable[];
}

export interface MemberHook<Hook> {
  /** The full name of the class, or of one of its ancestors. */
  readonly ancestor: string;
  /** Absent for every member. */
  readonly name?: string;
  readonly hook: Hook;
}

/** The type that reading an instance's attribute gives; a method's only through a union. None where the ordinary rules apply. */
export type AttributeHook = (
  env: TypeEnvironment,
  receiver: Instance,
  name: string,
  access?: Access,
) => Type | undefined;

/** `read` evaluates an argument as a type. None, with nothing reported, where the ordinary rules apply. */
export type TypeFormHook = (
  ctx: Context,
  args: readonly ast.Expression[],
  read: (argument: ast.Expression) => Type,
) => Type | undefined;

export type DefinitionHook = (ctx: Context, call: ast.Call) => Entity | undefined;

/** Finds hooks by name first, so that a member that no library names costs one look-up. */
class MemberHooks<Hook> {
  readonly isEmpty: boolean;
  private readonly byName = new Map<string, readonly MemberHook<Hook>[]>();
  private readonly forEveryName: readonly MemberHook<Hook>[];

  constructor(hooks: readonly MemberHook<Hook>[]) {
    this.isEmpty = hooks.length === 0;
    this.forEveryName = hooks.filter(({ name }) => name === undefined);
    for (const { name } of hooks) {
      if (name !== undefined)
        this.byName.set(name, [...hooks.filter((each) => each.name === name), ...this.forEveryName]);
    }
  }

  find(cls: ClassInfo, name: string): Hook | undefined {
    for (const { ancestor, hook } of this.byName.get(name) ?? this.forEveryName)
      if (cls.derivesFrom(ancestor)) return hook;
    return undefined;
  }
}

/** The hooks of the libraries that one program uses. */
export class ActiveLibraries {
  readonly callHooks: ReadonlyMap<string, CallHook>;
  readonly aliasHooks: ReadonlyMap<string, AliasHook>;
  readonly methodHooks: MemberHooks<CallHook>;
  readonly attributeHooks: MemberHooks<AttributeHook>;
  readonly definitionHooks: ReadonlyMap<string, DefinitionHook>;
  readonly typeFormHooks: ReadonlyMap<string, TypeFormHook>;
  private readonly active: readonly Library[];

  constructor(known: readonly Library[], options: ProgramOptions) {
    const active = known.filter((library) => library.isActive(options));
    this.active = active;
    this.callHooks = new Map(active.flatMap(({ calls = [] }) => [...calls]));
    this.aliasHooks = new Map(active.flatMap(({ aliases = [] }) => [...aliases]));
    this.methodHooks = new MemberHooks(active.flatMap(({ methods = [] }) => methods));
    this.attributeHooks = new MemberHooks(active.flatMap(({ attributes = [] }) => attributes));
    this.definitionHooks = new Map(active.flatMap(({ definitions = [] }) => [...definitions]));
    this.typeFormHooks = new Map(active.flatMap(({ typeForms = [] }) => [...typeForms]));
  }

  get origins(): LibraryOrigins[] {
    return this.active.flatMap(({ origins }) => origins ?? []);
  }

  get completions(): LibraryCompletions[] {
    return this.active.flatMap(({ completions }) => completions ?? []);
  }

  classRule(cls: ClassHandle): ClassRule | undefined {
    return this.first((library) => library.classRule?.(cls));
  }

  extraAttributes(receiver: Instance): ReadonlyMap<string, Type> | undefined {
    for (const library of this.active) {
      const attributes = library.extraAttributes?.(receiver);
      if (attributes !== undefined) return attributes;
    }
    return undefined;
  }

  hasOpenMembers(nested: ClassHandle, outer: ClassHandle): boolean {
    return this.active.some((library) => library.hasOpenMembers?.(nested, outer));
  }

  makesClassMethod(ctx: Context, decorator: ast.Expression, fullName: string): boolean {
    return this.active.some((library) => library.makesClassMethod?.(ctx, decorator, fullName));
  }

  keepsFunction(definition: Scope, decorator: ast.Expression): boolean {
    return this.active.some((library) => library.keepsFunction?.(definition, decorator));
  }

  impliedGenerics(cls: ClassHandle): ImpliedGenerics | undefined {
    return this.first((library) => library.impliedGenerics?.(cls));
  }

  impliedBase(nested: ClassHandle, outer: ClassHandle): ClassHandle | undefined {
    return this.first((library) => library.impliedBase?.(nested, outer));
  }

  nestedClass(cls: ClassHandle, name: string): Entity | undefined {
    return this.first((library) => library.nestedClass?.(cls, name));
  }

  mayHaveAttribute(cls: ClassHandle, name: string, isOnClass: boolean): boolean {
    return this.active.some((library) => library.mayHaveAttribute?.(cls, name, isOnClass));
  }

  impliedImports(module: Module): string[] {
    return this.active.flatMap((library) => library.impliedImports?.(module) ?? []);
  }

  notes(modules: ModuleSet): string[] {
    return this.active.flatMap((library) => library.notes?.(modules) ?? []);
  }

  facts(modules: ModuleSet): Record<string, string> {
    return Object.fromEntries(this.active.flatMap((library) => Object.entries(library.facts?.(modules) ?? {})));
  }

  private first<Answer>(ask: (library: Library) => Answer | undefined): Answer | undefined {
    for (const library of this.active) {
      const answer = ask(library);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}
