// Which classes an attribute may belong to where its receiver's type is unknown, by how the receiver is used.

import type { ClassHandle } from "../../checker/declarations/class-handle";
import { functionFlags } from "../../checker/declarations/known-decorators";
import { namedImports } from "../../modules/import-names";
import { Module } from "../../modules/module";
import type { Scope } from "../../modules/scope";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { functionsOf, keywordParameter } from "../keywords";
import { classMember } from "../members";
import { spellingTest } from "../names";
import { isCallee, nameOf, type Site } from "../sites";
import { declarationsAlong, type Hierarchy } from "./hierarchy";
import { isOwnCode } from "./project";

/** A package's public classes mostly lie within two imports of what is imported from it. */
const MAX_LIBRARY_DEPTH = 2;
const MAX_LIBRARY_MODULES = 500;
const ALWAYS_AT_HAND = ["builtins", "typing", "types", "_io"];

/** Whether an object of the class could stand there: it has the member, and takes the call if there is one. */
export function suitsUse(cls: ClassHandle, site: Site): boolean {
  const [member] = declarationsAlong(cls, nameOf(site)!.id);
  if (member === undefined) return false;
  const functions = functionsOf(member);
  return !isCallee(site) || functions.length === 0 || functions.some((one) => takes(one, site.parent.node as ast.Call));
}

function takes(method: Scope, { args }: ast.Call): boolean {
  const { otherDecorators, isProperty, binding } = functionFlags(method);
  if (isProperty || otherDecorators.length > 0 || args.some(({ form }) => form === "*" || form === "**")) return true;
  const parameters = method.functionHeader.parameters;
  const has = (kind: ast.ParameterKind): boolean => parameters.some(({ parameterKind }) => parameterKind === kind);
  const positional = parameters.filter(({ parameterKind }) => /^(?:positional-only|standard)$/.test(parameterKind));
  const keywords = args.flatMap(({ name }) => name?.id ?? []);
  if (!has("**kwargs") && !keywords.every((name) => keywordParameter(method, name))) return false;
  const count = args.length - keywords.length + (binding === "static" ? 0 : 1);
  if (count > positional.length && !has("*args")) return false;
  return positional.slice(count).every(({ name, default: value }) => value || keywords.includes(name.id));
}

/** Whether the class has every attribute that the function reads of the same receiver. */
export function suitsReceiver(cls: ClassHandle, names: readonly string[]): boolean {
  return (
    cls.hasAnyBase || classMember(cls, "__getattr__") !== undefined || names.every((name) => classMember(cls, name))
  );
}

/** The other attributes that are read of the site's receiver, in the same function. */
export function attributesBeside({ node, scope }: Site): string[] {
  const receiver = node.kind === "Attribute" ? dottedName(node.object) : undefined;
  if (receiver === undefined || scope.kind !== "function") return [];
  const names = new Set<string>();
  const visit = (inner: ast.AnyNode): void => {
    if (inner.kind === "Attribute" && dottedName(inner.object) === receiver) names.add(inner.name.id);
    forEachChild(inner, visit);
  };
  scope.code.body.forEach(visit);
  return [...names].filter((name) => !name.startsWith("__"));
}

/** The classes with such a member in the libraries that these modules import, the built-in ones first. */
export function libraryClassesWith(name: string, importers: readonly Module[], hierarchy: Hierarchy): ClassHandle[] {
  const { modules } = importers[0];
  const reached = new Map(ALWAYS_AT_HAND.map((standard) => [modules.standard(standard), MAX_LIBRARY_DEPTH]));
  const addImportsOf = (module: Module, depth: number, within: string): void => {
    for (const imported of namedImports(module)) {
      const found = imported.replace(/^_/, "").startsWith(within) ? module.import(imported) : undefined;
      if (found instanceof Module && !isOwnCode(found) && !reached.has(found)) reached.set(found, depth);
    }
  };
  for (const module of importers) addImportsOf(module.lenient, 0, "");
  for (const [module, depth] of reached) {
    if (depth < MAX_LIBRARY_DEPTH && reached.size < MAX_LIBRARY_MODULES)
      addImportsOf(module, depth + 1, module.name.split(".")[0]);
  }
  const mentioning = [...reached.keys()].filter((module) => spellingTest(module, name));
  return mentioning.flatMap((module) => hierarchy.classesIn(module)).filter((cls) => classMember(cls, name));
}
