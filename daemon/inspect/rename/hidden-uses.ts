// Refuses where the name is used in a way that no edit can follow: computed, matched by a framework, or unreadable.

import type { ClassHandle } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { classOfEntity } from "../../checker/declarations/lookup";
import type { Module } from "../../modules/module";
import { PySymbol, type Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import { dottedName, encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { functionsOf, keywordInCall } from "../keywords";
import { holdsOneOf, namesSpelled, offsetsOfWord, spellingTest } from "../names";
import { isKeywordSite } from "../navigation/candidates";
import { isOwnCode, textOf } from "../navigation/project";
import { isKeyword } from "../navigation/relatives";
import { bindingsAt, lenientSymbol } from "../referents";
import { type Site, sitesIn } from "../sites";
import { sourceOf } from "../stub-sources";
import { checkComputedNames } from "./computed-names";
import type { Family } from "./family";
import { lineAt, lineOfSite, refuse } from "./refusal";

/** Returns the strings that are to be renamed too. `settled` are all the sites that will be. */
export function checkHiddenUses(family: Family, settled: readonly Site[]): Site[] {
  const { name, symbols } = family;
  const isLocal = symbols.every(
    (symbol) => symbol.isTypeParameter || (symbol.scope.kind === "function" && !isKeyword(symbol)),
  );
  checkUnreadableCode(family, isLocal);
  for (const symbol of symbols) checkOwnFunction(symbol);
  if (isLocal) return [];
  const strings = family.modules
    .flatMap((module) => stringsSpelled(module, name))
    .filter(
      ({ node, scope }) =>
        !settled.some((site) => site.parent.node === node && site.scope.module.location === scope.module.location),
    );
  checkMangledUses(family);
  checkLibraryBases(family, strings);
  checkUnpackedKeywords(family, strings);
  const lazy = lazyExports(family, strings);
  checkComputedNames(
    family,
    strings.filter((site) => !lazy.includes(site)),
  );
  return lazy;
}

/** The strings that are just this word, and no type. */
function stringsSpelled(module: Module, word: string): Site[] {
  const holdsIt = spellingTest(
    module,
    word,
    (at, text) => /['"]/.test(text[at - 1]) && text[at + word.length] === text[at - 1],
  );
  return holdsIt
    ? sitesIn(module, holdsIt).filter(
        ({ node, role }) => node.kind === "Str" && node.value === word && role === "value",
      )
    : [];
}

function checkUnreadableCode({ name, modules, symbols, start }: Family, isLocal: boolean): void {
  for (const module of isLocal ? [start.scope.module] : modules) {
    const offsets = offsetsOfWord(textOf(module), name);
    if (offsets.length === 0 || module.outline.source.tree.problems.length === 0) continue;
    const holdsName = holdsOneOf(offsets);
    const isInReach = (span: ast.Span): boolean =>
      !isLocal || symbols.some(({ scope }) => encloses(scope.code.node!, span));
    const search = (block: ast.Block): void => {
      for (const statement of block.filter(holdsName)) {
        if (statement.kind === "InvalidStatement" && isInReach(statement))
          refuse(`the statement at ${lineAt(module, statement.start)} has the name, and a syntax error`);
        forEachBlock(statement, search);
      }
    };
    search(module.outline.body);
    const { text, problems } = module.outline.source.tree;
    const lineOf = (offset: number): number => text.lastIndexOf("\n", offset);
    const broken = problems.find(
      (problem) => isInReach(problem) && offsets.some((at) => lineOf(at) === lineOf(problem.start - 1)),
    );
    if (broken) refuse(`the line at ${lineAt(module, broken.start)} has the name, and a syntax error`);
  }
}

/** What the function that holds or is the definition says of it. */
function checkOwnFunction(symbol: PySymbol): void {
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

function isFixture({ functionHeader }: Scope): boolean {
  return functionHeader.decorators.some((node) =>
    /(?:^|\.)fixture$/.test(dottedName(node.kind === "Call" ? node.callee : node) ?? ""),
  );
}

/** `obj._Class__name` holds both the class's name and the member's. */
function checkMangledUses({ name, symbols, modules }: Family): void {
  const isClass = symbols.some(({ declarations }) => declarations[0]?.kind === "Class");
  if (!isClass && !isPrivateName(name)) return;
  const mangled = new RegExp(isClass ? `\\b_${name.replace(/^_+/, "")}__[a-zA-Z]` : `\\b_[A-Z]\\w*${name}\\b`);
  for (const module of modules) {
    const found = mangled.exec(textOf(module));
    if (found) refuse(`it is part of a mangled name at ${lineAt(module, found.index)}`);
  }
}

/** A library may use a member that its stubs or its bases do not declare. */
function checkLibraryBases({ name, holders, symbols, sites, openSites }: Family, strings: readonly Site[]): void {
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
  if (isField && framework && strings.length > 0)
    refuse(`"${framework.fullName}" may take the string at ${lineOfSite(strings[0])} for this field`);
  const unknown = holders.find(({ hasAnyBase }) => hasAnyBase);
  if (unknown === undefined || isPrivateName(name)) return;
  const isSuper = ({ node }: Site): boolean =>
    node.kind === "Attribute" && node.object.kind === "Call" && dottedName(node.object.callee) === "super";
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

/** `call(**options)`, where the file also has the name as a key. */
function checkUnpackedKeywords(family: Family, strings: readonly Site[]): void {
  const { name, modules, symbols } = family;
  if (
    !symbols.some((symbol) => isKeyword(symbol) || (symbol.scope.kind === "class" && functionsOf(symbol).length === 0))
  )
    return;
  for (const module of modules) {
    const text = textOf(module);
    if (!text.includes("**") || !text.includes(name)) continue;
    const keys = [
      ...strings.filter(({ scope }) => scope.module.location === module.location),
      ...namesSpelled(module, name).filter(isDictKeyword),
    ];
    const stars =
      keys.length > 0 ? [...text.matchAll(/\*\*\s*(?=\S)/g)].map(({ 0: found, index }) => index + found.length) : [];
    for (const site of sitesIn(module, holdsOneOf(stars))) {
      const { node, parent } = site.parent;
      if (node.kind !== "Argument" || node.form !== "**" || parent?.node.kind !== "Call") continue;
      const [variable] = site.node.kind === "Name" ? bindingsAt(site).found : [];
      const within =
        variable instanceof PySymbol && variable.scope.kind === "function" ? variable.scope.code.node : undefined;
      const key = keys.find((one) =>
        within ? encloses(within, one.node) : site.node.kind !== "Dict" || encloses(site.node, one.node),
      );
      if (key && keywordInCall(site, parent, name).found.some((one) => family.has(one)))
        refuse(`the key at ${lineOfSite(key)} may be passed for it, by the "**" at ${lineOfSite(site)}`);
    }
  }
}

function isDictKeyword(site: Site): boolean {
  const call = site.parent.parent?.node;
  return isKeywordSite(site) && call?.kind === "Call" && /^dict$|\.update$/.test(dottedName(call.callee) ?? "");
}

/** A module's `__getattr__` looks the name up in strings, such as a table of what to import on demand. */
function lazyExports(family: Family, strings: readonly Site[]): Site[] {
  if (!family.symbols.some(({ scope }) => scope.kind === "module")) return [];
  return strings.filter((site) => {
    const { scope } = site.scope.module.lenient;
    if (scope.lookup("__getattr__") === undefined || (site.scope.isLocal && site.scope.name !== "__getattr__"))
      return false;
    const own = scope.lookup(family.name);
    if (own === undefined)
      refuse(`the "__getattr__" of "${scope.name}" may load it by the string at ${lineOfSite(site)}`);
    return family.has(own);
  });
}
