// Refuses where the name is used in a way that no edit can follow: computed, matched by a framework, or unreadable.

import { enclosingClass } from "../../checker/declarations/lookup";
import { globalSymbol } from "../../checker/declarations/module-members";
import type { Module } from "../../modules/module";
import { PySymbol, type Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import { dottedName, encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { functionsOf, keywordInCall } from "../keywords";
import { holdsOneOf, namesSpelled, offsetsOfWord, spellingTest } from "../names";
import { isKeywordSite } from "../navigation/candidates";
import { derivesFrom } from "../navigation/hierarchy";
import { textOf } from "../navigation/project";
import { isKeyword } from "../navigation/relatives";
import { bindingsAt } from "../referents";
import { type Site, sitesIn } from "../sites";
import { useOfString } from "../string-names";
import { checkComputedNames } from "./computed-names";
import type { Family } from "./family";
import { checkLibraryBases, checkOwnFunction } from "./frameworks";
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
  const followed = [...lazyExports(family, strings), ...stateKeys(family, strings)];
  const rest = strings.filter((site) => !followed.includes(site));
  return [...followed, ...checkComputedNames(family, rest)];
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

/** The keys of a copy of an object's `__dict__`, as pickling and copying use them. */
function stateKeys({ holders }: Family, strings: readonly Site[]): Site[] {
  return strings.filter((site) => {
    const { scope } = site;
    const cls = scope.kind === "function" ? enclosingClass(scope) : undefined;
    if (cls === undefined || useOfString({ ...site, isAnnotation: false })?.kind !== "key") return false;
    const { start, end } = scope.code.node!;
    const hasState = /\b__[gs]etstate__\b|\bself\.__dict__\b|\bvars\(self\)/.test(
      textOf(scope.module).slice(start, end),
    );
    return hasState && holders.some((holder) => derivesFrom(holder, cls));
  });
}

/** A module's `__getattr__` looks the name up in strings, such as a table of what to import on demand. */
function lazyExports(family: Family, strings: readonly Site[]): Site[] {
  if (!family.symbols.some(({ scope }) => scope.kind === "module")) return [];
  return strings.filter((site) => {
    const module = site.scope.module.lenient;
    const getter = functionsOf(module.scope.lookup("__getattr__")).at(-1);
    if (getter === undefined || !isReadBy(getter, site)) return false;
    const own = globalSymbol(module, family.name);
    // Where the function imports the name by itself, the string stays as the name that the module offers.
    if (own === undefined && getter.lookup(family.name) === undefined)
      refuse(`the "__getattr__" of "${module.name}" may load it by the string at ${lineOfSite(site)}`);
    return family.has(own);
  });
}

/** Whether the site is in the function, or in the value of a global that the function mentions. */
function isReadBy({ module, code }: Scope, site: Site): boolean {
  const { start, end } = code.node!;
  if (encloses({ start, end }, site.node)) return true;
  let place = site.parent;
  while (place.parent && place.node.kind !== "Assign") place = place.parent;
  const table = place.node.kind === "Assign" && !site.scope.isLocal ? dottedName(place.node.targets[0]) : undefined;
  return table !== undefined && offsetsOfWord(textOf(module).slice(start, end), table).length > 0;
}
