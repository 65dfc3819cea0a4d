// The definitions that stand for one another: overrides, implementations, overloads, and a stub and its source.

import { type ClassHandle, classOfScope } from "../../checker/declarations/class-handle";
import { functionFlags } from "../../checker/declarations/known-decorators";
import type { Module } from "../../modules/module";
import type { PySymbol, Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import { functionsOf, keywordParameter } from "../keywords";
import { namesakeScopes, sourceModuleOf } from "../stub-sources";
import { declarationsAlong, fitsProtocol, type Hierarchy, ownDeclaration, withKnownBases } from "./hierarchy";
import { isOwnCode } from "./project";

export const CONSTRUCTORS: readonly string[] = ["__init__", "__new__"];

/** Those that a use of `symbol` may reach, or through which it may be reached. It may be among them. */
export function relativesOf(symbol: PySymbol, hierarchy: Hierarchy): PySymbol[] {
  const { scope, name } = symbol;
  if (symbol.isTypeParameter) return [];
  if (scope.kind === "function") return isKeyword(symbol) ? relatedParameters(scope, name, hierarchy) : [];
  const variants = variantsOf(scope, hierarchy).flatMap((variant) => variant.lookup(name) ?? []);
  if (scope.kind !== "class" || isPrivateName(name) || CONSTRUCTORS.includes(name)) return variants;
  const cls = withKnownBases(classOfScope(scope));
  const heirs = isOwnCode(scope.module) ? hierarchy.descendants([cls]) : [cls];
  // An heir's other bases count too: one of them hides the other's member.
  const inherited = [cls, ...heirs].flatMap((heir) => declarationsAlong(heir, name));
  const protocols = hierarchy.declaring(name).filter(({ isProtocol }) => isProtocol);
  const fitted = protocols.filter((protocol) => heirs.some((heir) => fitsProtocol(heir, protocol)));
  const structural = [
    ...fitted.map((protocol) => ownDeclaration(protocol, name)!),
    ...implementationsOf(cls, name, hierarchy),
  ];
  return [...variants, ...inherited, ...structural];
}

/** For a protocol, the project's members that meet its demand without deriving from it. */
export function implementationsOf(cls: ClassHandle, name: string, hierarchy: Hierarchy): PySymbol[] {
  const fitting = cls.isProtocol ? hierarchy.implementing(cls, name) : [];
  return fitting
    .flatMap((one) => declarationsAlong(one, name).slice(0, 1))
    .filter(({ scope }) => isOwnCode(scope.module));
}

/** Whether it is a parameter that callers can name. */
export function isKeyword({ scope, name, isTypeParameter }: PySymbol): boolean {
  if (isTypeParameter || scope.kind !== "function" || keywordParameter(scope, name) === undefined) return false;
  const isFirst = scope.functionHeader.parameters[0].name.id === name;
  const isBound =
    scope.parent!.kind === "class" && (functionFlags(scope).binding !== "static" || scope.name === "__new__");
  return !(isFirst && isBound);
}

function relatedParameters(scope: Scope, name: string, hierarchy: Hierarchy): PySymbol[] {
  const owner = scope.parent!;
  const methods =
    owner.kind !== "class"
      ? []
      : CONSTRUCTORS.includes(scope.name)
        ? CONSTRUCTORS.map((method) => owner.lookup(method))
        : relativesOf(owner.symbol(scope.name), hierarchy);
  const functions = [...variantsOf(scope, hierarchy), ...methods.flatMap(functionsOf)];
  return functions.flatMap((related) => keywordParameter(related, name) ?? []).filter(isKeyword);
}

/** The scopes of the same name: overloads, branches for other platforms, and those across a stub and its source. */
function variantsOf(scope: Scope, { modules }: Hierarchy): Scope[] {
  const { module } = scope;
  if (scope.name === "_" || !isOwnCode(module)) return [];
  const isStubOf = (stub: Module): boolean =>
    stub.isStub && stub.name === module.name && sourceModuleOf(stub)?.location.path === module.location.path;
  const other = module.isStub ? sourceModuleOf(module) : modules.find(isStubOf);
  return [module, ...(other && isOwnCode(other) ? [other] : [])].flatMap((one) => namesakeScopes(scope, one.lenient));
}
