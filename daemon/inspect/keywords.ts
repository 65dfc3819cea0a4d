// The parameter, field or key that a keyword argument goes to, also by way of `**kwargs`.

import { findMember } from "../checker/classes/member-lookup";
import { asHandle, type ClassHandle, classOfScope } from "../checker/declarations/class-handle";
import { entityOf } from "../checker/declarations/entity-resolution";
import { classOfEntity, fullNameOf } from "../checker/declarations/lookup";
import { FunctionHandle, signatureOf } from "../checker/declarations/signatures";
import { PySymbol, type Scope } from "../modules/scope";
import { dottedName } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import type { Type } from "../types/model";
import { isFunctionLike, membersOf, signaturesOf } from "../types/shape";
import { attributeBindings, classMember, keyBindings, keysOfType } from "./members";
import { namesSpelled } from "./names";
import { type Bindings, exactly, merged, referentsAt, UNKNOWN } from "./referents";
import { contextAt, viewSite } from "./site-view";
import { type Place, type Site, siteIn } from "./sites";

/** A `def`, or a class. Undefined stands for a value of which nothing is known. */
export type Callee = Scope | ClassHandle | undefined;

/** Functions that copy their first argument, with the fields that the keywords name changed. */
const COPIERS = /^(?:dataclasses\.replace|copy\.replace|attrs?\.(?:\w+\.)?(?:evolve|assoc))$/;

/** `site` is the keyword's name. */
export function keywordBindings(site: Site, keyword: string): Bindings {
  const call = site.parent.parent!;
  if (call.node.kind !== "ClassDef") return keywordInCall(site, call, keyword);
  const cls = classOfScope(site.headerOf!);
  const hooks = cls.mro.slice(1).map(({ scope }) => scope?.lookup("__init_subclass__"));
  const makers = ["__new__", "__init__"].map((name) => cls.metaclass && findMember(cls.metaclass.class, name)?.symbol);
  return exactly(...[...hooks, ...makers].flatMap(functionsOf).map((scope) => keywordParameter(scope, keyword)));
}

/** Where the keyword would go, were the call to have it. `near` is a site in that call. */
export function keywordInCall(near: Site, call: Place, keyword: string, visited = new Set<Scope>()): Bindings {
  const { callee, args } = call.node as ast.Call;
  const fullName = fullNameOf(contextAt(near), callee) ?? "";
  if (COPIERS.test(fullName) && args.length > 0) return attributeBindings(near, args[0].value, keyword);
  if (fullName === "builtins.dict") return keyBindings(near, call.node as ast.Call, keyword);
  if (callee.kind === "Attribute" && callee.name.id === "_replace")
    return attributeBindings(near, callee.object, keyword);
  const direct = merged(calleesOf(siteIn(call, callee, near)).map((target) => inCallee(target, keyword, visited)));
  // `partial(function, name=1)` and its kin pass their keywords on to an argument.
  const passed = args.filter(({ form, value }) => form === "positional" && dottedName(value) !== undefined).slice(0, 2);
  if (direct.found.length > 0 || !direct.isOpen) return direct;
  const targets = passed.flatMap(({ value }) => calleesOf(siteIn(call, value, near)));
  const indirect = merged(targets.map((target) => inCallee(target, keyword, visited)));
  return indirect.found.length > 0 ? exactly(...indirect.found) : direct;
}

/** What a call of the site's expression runs. A decorated function counts as itself. */
export function calleesOf(site: Site): Callee[] {
  const named = referentsAt(site).flatMap((referent): Callee[] => {
    if (!(referent instanceof PySymbol)) return [];
    const cls = classOfEntity(entityOf(referent));
    const isProperty =
      referent.scope.kind === "class" && findMember(classOfScope(referent.scope), referent.name)?.form === "property";
    return cls ? [cls] : isProperty ? [] : functionsOf(referent);
  });
  if (named.length > 0) return named;
  const type = viewSite(site, (view) => view.typeOf(site.node));
  return type ? calleesOfType(type) : [undefined];
}

function calleesOfType(type: Type): Callee[] {
  return membersOf(type).flatMap((member): Callee[] => {
    if (member.kind === "None") return [];
    if (member.kind === "TypeVar") return calleesOfType(member.traits.bound);
    if (member.kind === "Type") return membersOf(member.item).flatMap(classesOfValue);
    if (member.kind === "Instance") {
      const methods = functionsOf(findMember(member.class, "__call__")?.symbol);
      return methods.length > 0 ? methods : [undefined];
    }
    if (!isFunctionLike(member)) return [undefined];
    return signaturesOf(member).map(({ classObject, definition }) =>
      classObject ? asHandle(classObject) : definition instanceof FunctionHandle ? definition.scope : undefined,
    );
  });
}

function classesOfValue(type: Type): Callee[] {
  if (type.kind === "TypeVar") return membersOf(type.traits.bound).flatMap(classesOfValue);
  const instance = type.kind === "Tuple" ? type.subclass : type.kind === "TypedDict" ? type.fallback : type;
  return [instance?.kind === "Instance" ? asHandle(instance.class) : undefined];
}

/** Every `def` of the name: overloads, accessors and variants. */
export function functionsOf(symbol: PySymbol | undefined): Scope[] {
  return (symbol?.declarations ?? []).flatMap((declaration) =>
    declaration.kind === "Function" ? symbol!.scope.handleOf(declaration.scope) : [],
  );
}

export function keywordParameter(scope: Scope, name: string): PySymbol | undefined {
  const kind = scope.functionHeader.parameters.find((parameter) => parameter.name.id === name)?.parameterKind;
  return kind === "standard" || kind === "keyword-only" ? scope.symbol(name) : undefined;
}

function inCallee(callee: Callee, keyword: string, visited: Set<Scope>): Bindings {
  if (callee === undefined) return UNKNOWN;
  if ("mro" in callee) return inConstructor(callee, keyword, visited);
  const parameter = keywordParameter(callee, keyword);
  if (parameter) return exactly(parameter);
  const rest = callee.functionHeader.parameters.find(({ parameterKind }) => parameterKind === "**kwargs");
  if (rest === undefined || visited.has(callee)) return exactly();
  visited.add(callee);
  const declared = signatureOf(callee).parameters.at(-1)?.type;
  if (declared?.kind === "Unpack") return keysOfType(declared.inner, keyword);
  const { start, end } = callee.code.node!;
  const forwards = namesSpelled(callee.module, rest.name.id, (at) => start <= at && at < end).filter(
    ({ parent: { node, parent }, role }) =>
      role === "value" && node.kind === "Argument" && node.form === "**" && parent?.node.kind === "Call",
  );
  if (forwards.length === 0) return UNKNOWN;
  return merged(forwards.map((site) => keywordInCall(site, site.parent.parent!, keyword, visited)));
}

function inConstructor(cls: ClassHandle, keyword: string, visited: Set<Scope>): Bindings {
  const field = classMember(cls, keyword);
  const members = ["__init__", "__new__"].flatMap((name) => findMember(cls, name) ?? []);
  const isGenerated = cls.isTypedDict || members.some(({ type, symbol }) => type !== undefined || symbol === undefined);
  if (field && isGenerated) return exactly(field);
  const written = merged(
    members.flatMap(({ symbol }) => functionsOf(symbol)).map((scope) => inCallee(scope, keyword, visited)),
  );
  if (written.found.length > 0) return exactly(...written.found);
  // A constructor that takes any keyword mostly sets the attributes of those names.
  if (field && /^(?:Variable|Attribute)$/.test(field.declarations[0].kind)) return exactly(field);
  return cls.hasAnyBase ? UNKNOWN : written;
}
