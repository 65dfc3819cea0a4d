// Where a name may be defined, when the checker knows no definition of it.

import { findMember } from "../../checker/classes/member-lookup";
import type { ClassHandle } from "../../checker/declarations/class-handle";
import { standardEntity } from "../../checker/declarations/entity-resolution";
import { classOfEntity } from "../../checker/declarations/lookup";
import type { Module } from "../../modules/module";
import type { PySymbol } from "../../modules/scope";
import { classMember, ownersAt, symbolsOfClass } from "../members";
import { namesSpelled } from "../names";
import { identityOf } from "../referents";
import { nameOf, type Site } from "../sites";
import { attributesBeside, libraryClassesWith, suitsReceiver, suitsUse } from "./duck-typing";
import { declarationsAlong, Hierarchy } from "./hierarchy";
import { isWrite } from "./uses";

const MAX_GUESSES = 12;

/** `modules` are those to search for a class with such a member. */
export function guessedSymbols(site: Site, modules: readonly Module[]): PySymbol[] {
  const { node, scope } = site;
  const name = nameOf(site)!.id;
  const moduleClass = classOfEntity(standardEntity(scope.module, "types.ModuleType"))!;
  if (node.kind !== "Attribute") return site.role === "value" ? declarationsAlong(moduleClass, name).slice(0, 1) : [];
  const owners = ownersAt(site, node.object).filter((owner) => owner !== undefined);
  const explained = owners.flatMap(({ module, classes }) => {
    if (module) return classMember(moduleClass, name) ?? module.lenient.scope.lookup("__getattr__") ?? [];
    return classes.flatMap((cls) => makerOf(cls, name) ?? []).slice(0, 1);
  });
  if (explained.length > 0 || owners.some(({ module }) => module)) return explained;
  const hierarchy = new Hierarchy(modules);
  const beside = attributesBeside(site);
  const likeliest = (classes: readonly ClassHandle[]): readonly ClassHandle[] => {
    const fitting = classes.filter((cls) => suitsUse(cls, site));
    const best = fitting.filter((cls) => suitsReceiver(cls, beside));
    return best.length > 0 ? best : fitting.length > 0 ? fitting : classes;
  };
  const classes = likeliest([...hierarchy.declaring(name), ...libraryClassesWith(name, [scope.module], hierarchy)]);
  const symbols = classes.flatMap((cls) => declarationsAlong(cls, name).slice(0, 1));
  return [...new Map(symbols.map((symbol) => [identityOf(symbol), symbol])).values()].slice(0, MAX_GUESSES);
}

/** For a generated member, its class. For a dynamic one, `__getattr__`. */
function makerOf(cls: ClassHandle, name: string): PySymbol | undefined {
  const owner = findMember(cls, name)?.owner;
  return (owner ? symbolsOfClass(owner) : declarationsAlong(cls, "__getattr__"))[0];
}

/** The assignments that make a name which nothing declares: `function.cache = {}`, or one after `global`. */
export function guessedAssignments(site: Site, modules: readonly Module[]): Site[] {
  const searched = site.node.kind === "Attribute" ? modules : site.role === "value" ? [site.scope.module] : [];
  return searched
    .flatMap((module) => namesSpelled(module, nameOf(site)!.id))
    .filter((other) => other.node.kind === site.node.kind && other.role === "value" && isWrite(other))
    .slice(0, MAX_GUESSES);
}
