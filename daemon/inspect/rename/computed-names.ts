// Refuses where `getattr` or its kin may put the name together, as in `getattr(self, "visit_" + kind)`.

import type { Module } from "../../modules/module";
import { PySymbol } from "../../modules/scope";
import { dottedName, encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { ownersAt } from "../members";
import { holdsOneOf } from "../names";
import { derivesFrom } from "../navigation/hierarchy";
import { isOwnCode, textOf } from "../navigation/project";
import { bindingsAt } from "../referents";
import { isCallee, type Site, siteIn, sitesIn } from "../sites";
import { useOfString } from "../string-names";
import type { Family } from "./family";
import { sourceScopeOf } from "./frameworks";
import { lineOfSite, refuse } from "./refusal";

/** Stands for any text in a template. */
const HOLE = "\0";
/** With fewer known letters, a template says nothing about a name. */
const MIN_KNOWN_LETTERS = 2;
const MAX_DEPTH = 3;

/**
 * `strings` are those that equal the name, and that nothing else has explained. Returns those by which a `__getattr__`
 * chooses what to pass on, which are to be renamed too.
 */
export function checkComputedNames(family: Family, strings: readonly Site[]): Site[] {
  const { name, holders, symbols, modules } = family;
  const owners = symbols.flatMap(({ scope }) => (scope.kind === "module" ? scope.module.location : []));
  if (holders.length + owners.length === 0) return [];
  const bases = [...new Set(holders.flatMap(({ mro }) => mro))].filter(({ module }) => !isOwnCode(module));
  const libraries = new Set(bases.flatMap((base) => sourceScopeOf(base)?.module ?? []));
  const homes = new Set([...owners, ...holders.map(({ module }) => module.location)]);
  const followed: Site[] = [];
  for (const [site, receiver, given] of [...modules, ...libraries].flatMap(computedAccesses)) {
    const { module } = site.scope;
    const isLibrary = !isOwnCode(module);
    const templates = templatesOf(site, given, 0);
    const isMatch = templates.some((template) => mayGive(template, family));
    const isNear = ({ scope }: Site): boolean =>
      scope.module.location === module.location || homes.has(scope.module.location);
    const near = templates.includes(HOLE) && !isLibrary ? strings.filter(isNear) : [];
    if (!isMatch && near.length === 0) continue;
    const isOurs = isLibrary
      ? dottedName(receiver) === "self"
      : ownersAt(site, receiver).some((found) => {
          if (found === undefined || found.classes[0]?.fullName === "builtins.object")
            return isMatch && holders.length > 0;
          if (found.module) return owners.includes(found.module.location);
          return holders.some((cls) => derivesFrom(cls, found.classes[0]));
        });
    if (!isOurs) continue;
    const doubt = `the name that is computed at ${lineOfSite(site)} may be "${name}"`;
    if (isMatch) refuse(doubt);
    const isInProxy = ({ scope, node }: Site): boolean =>
      site.scope.name === "__getattr__" &&
      scope.module.location === module.location &&
      encloses(site.scope.code.node!, node);
    followed.push(...near.filter(isInProxy));
    const string = near.find((one) => !isInProxy(one) && isListed(one));
    if (string) refuse(`${doubt}, as at ${lineOfSite(string)}`);
  }
  return followed;
}

/** A string that is compared with, or looked up, is no source of a name. */
function isListed(site: Site): boolean {
  const { kind } = site.parent.node;
  if (kind === "Argument") return useOfString({ ...site, isAnnotation: false }) === undefined;
  return kind !== "Compare" && kind !== "Subscript";
}

/** Each call's callee, object and name. */
function computedAccesses(module: Module): [Site, ast.Expression, ast.Expression][] {
  const calls = textOf(module).matchAll(/\b(?:get|set|has|del)attr\((?![\w.]+, *['"]\w+['"][,)])/g);
  const offsets = [...calls].map(({ index }) => index);
  return (offsets.length > 0 ? sitesIn(module, holdsOneOf(offsets)) : []).flatMap((site) => {
    const args = site.node.kind === "Name" && isCallee(site) ? (site.parent.node as ast.Call).args : [];
    return args.length >= 2 && args[1].value.kind !== "Str" ? [[site, args[0].value, args[1].value]] : [];
  });
}

function mayGive(template: string, { name, sites, modules }: Family): boolean {
  const parts = template.split(HOLE);
  if (parts.join("").replaceAll("_", "").length < MIN_KNOWN_LETTERS || !/^[\w\0]*$/.test(template))
    return template === name;
  const fillings = new RegExp(`^${parts.join("(.*)")}$`).exec(name)?.slice(1);
  if (fillings === undefined) return false;
  // A helper may have such a name by chance. Then code calls it, and nothing spells what would fill the holes.
  const isSpelled = (filling: string): boolean => {
    const word = new RegExp(`(?<!\\w)${filling.replaceAll("_", "[-_]?")}(?!\\w)`, "i");
    return modules.some((module) => word.test(textOf(module)));
  };
  return !sites.some(isCallee) || fillings.every(isSpelled);
}

/** The texts that an expression may give, with holes for what is not known. */
function templatesOf(near: Site, node: ast.Expression, depth: number): string[] {
  const of = (inner: ast.Expression): string[] => templatesOf(near, inner, depth);
  switch (node.kind) {
    case "Str":
      return [node.value];
    case "FString": {
      const written = textOf(near.scope.module).slice(node.start, node.end);
      return [written.replace(/^\w+['"]+|['"]+$/g, "").replace(/\{.*?\}+/gs, HOLE)];
    }
    case "Binary":
      if (node.operator === "%") return of(node.left).map((text) => text.replace(/%(?:\(\w+\))?\w/g, HOLE));
      return of(node.left).flatMap((left) => of(node.right).map((right) => left + right));
    case "Call": {
      const { callee } = node;
      const isFormat = callee.kind === "Attribute" && callee.name.id === "format";
      return isFormat ? of(callee.object).map((text) => text.replace(/\{.*?\}/g, HOLE)) : [HOLE];
    }
    case "Conditional":
      return [...of(node.whenTrue), ...of(node.whenFalse)];
    case "Tuple":
    case "List":
    case "Set":
      return node.items.flatMap(of);
    case "Name":
      return depth < MAX_DEPTH ? templatesOfVariable(near, node, depth + 1) : [HOLE];
    default:
      return [HOLE];
  }
}

/** A loop's variable has the texts of what it loops over. */
function templatesOfVariable(near: Site, name: ast.Name, depth: number): string[] {
  const [variable] = bindingsAt(siteIn(near.parent, name, near)).found;
  if (!(variable instanceof PySymbol) || variable.scope.module !== near.scope.module) return [HOLE];
  return variable.declarations.flatMap(({ statement, name: bound }) => {
    const isWhole = (target: ast.Expression): boolean => target === bound;
    if (statement.kind === "For" && isWhole(statement.target)) return templatesOf(near, statement.iterable, depth);
    const value = statement.kind === "Assign" && statement.targets.some(isWhole) ? statement.value : undefined;
    return value ? templatesOf(near, value, depth) : [HOLE];
  });
}
