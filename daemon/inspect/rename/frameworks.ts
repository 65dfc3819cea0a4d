// Refuses where other code goes by the name: pytest, a decorator, `locals()`, or the library that a base comes from.

import type { ClassHandle } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { classOfEntity } from "../../checker/declarations/lookup";
import { PySymbol, type Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import { functionsOf } from "../keywords";
import { isSuperCall } from "../members";
import { offsetsOfWord } from "../names";
import { isKeywordSite } from "../navigation/candidates";
import { isOwnCode, textOf } from "../navigation/project";
import { isKeyword } from "../navigation/relatives";
import { lenientSymbol } from "../referents";
import type { Site } from "../sites";
import { sourceOf } from "../stub-sources";
import { isFixture } from "../traced-types";
import type { Family } from "./family";
import { lineOfSite, refuse } from "./refusal";

/** What the function that holds or is the definition says of it. */
export function checkOwnFunction(symbol: PySymbol): void {
  const { scope, name } = symbol;
  const fixture = functionsOf(lenientSymbol(symbol)).find(isFixture);
  if (fixture && !/\b(?:name\s*=|autouse\s*=\s*True)/.test(decoratorText(fixture)))
    refuse(`"${name}" is a fixture, which pytest matches with parameters by name`);
  if (scope.kind !== "function" || symbol.isTypeParameter) return;
  const isQuotedIn = (text: string, word: string): boolean =>
    [...text.matchAll(/"(?:[^"\n\\]|\\.)*"|'(?:[^'\n\\]|\\.)*'/g)].some(
      ([string]) => offsetsOfWord(string, word).length > 0,
    );
  const { start, end } = scope.code.node!;
  const body = textOf(scope.module).slice(start, end);
  if (/\b(?:locals\(\)|vars\(\)|eval\(|exec\()/.test(body) && (isQuotedIn(body, name) || /\*\*locals/.test(body)))
    refuse(`"${scope.name}" reads its variables by name`);
  if (!isKeyword(symbol)) return;
  const isTest = scope.name.startsWith("test") && /(?:^|\/)test_[^/]*$|_test\.py$/.test(scope.module.location.path);
  if (isFixture(scope) || (isTest && !/\bpatch\b/.test(decoratorText(scope))))
    refuse(`pytest fills the parameters of "${scope.name}" by name`);
  if ([name, name.replaceAll("_", "-")].some((word) => isQuotedIn(decoratorText(scope), word)))
    refuse(`a decorator of "${scope.name}" names "${name}" in a string`);
}

function decoratorText({ module, functionHeader: { headerStart, start } }: Scope): string {
  return textOf(module).slice(headerStart, start);
}

/** A library may use a member that its stubs or its bases do not declare. */
export function checkLibraryBases(
  { name, holders, symbols, sites, openSites }: Family,
  strings: readonly Site[],
): void {
  const bases = new Set(holders.flatMap(({ mro }) => mro).filter(({ module }) => !isOwnCode(module)));
  const use = new RegExp(`\\b(?:self|cls)\\.${name}\\b|\\bdef ${name}\\b|attr\\((?:self|cls), *['"]${name}['"]`);
  for (const base of isPrivateName(name) ? [] : bases) {
    const scope = sourceScopeOf(base);
    const node = scope?.code.node;
    if (node && use.test(textOf(scope.module).slice(node.start, node.end)))
      refuse(`"${base.fullName}", which is installed, uses "${name}" too`);
  }
  const isField = symbols.some(
    ({ scope, declarations }) => scope.kind === "class" && declarations[0]?.kind === "Variable",
  );
  const framework = [...bases].find(({ module }) => !module.isTypeshed);
  const [mention] = [...strings, ...openSites.filter(isKeywordSite)];
  if (isField && framework && mention)
    refuse(`"${framework.fullName}" may take the "${name}" at ${lineOfSite(mention)} for this field`);
  const unknown = holders.find(({ hasAnyBase }) => hasAnyBase);
  if (unknown === undefined || isPrivateName(name)) return;
  const isSuper = ({ node }: Site): boolean => node.kind === "Attribute" && isSuperCall(node.object);
  const isMarked = symbols.flatMap(functionsOf).some((scope) => /\boverride\b/.test(decoratorText(scope)));
  const isUnused = sites.every(({ role, node }) => role === "label" || node.kind === "Name");
  if (isMarked || isUnused || openSites.some(isSuper))
    refuse(`"${name}" may override a member of an unknown base of "${unknown.name}"`);
}

export function sourceScopeOf({ module, scope, name }: ClassHandle): Scope | undefined {
  if (!module.isStub) return scope;
  const source = scope && module.name !== "builtins" ? sourceOf(scope.parent!.symbol(name)) : undefined;
  return source instanceof PySymbol ? classOfEntity(entityOf(source))?.scope : undefined;
}
