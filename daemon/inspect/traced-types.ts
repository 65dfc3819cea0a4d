// Works out a type where the checker has `Any` for want of an annotation: from what was assigned, what a function
// returns, or the pytest fixture that a parameter is named after.

import { dirname } from "node:path";
import { attributeType } from "../checker/classes/attributes";
import { functionFlags } from "../checker/declarations/known-decorators";
import { globalSymbol } from "../checker/declarations/module-members";
import { FunctionHandle } from "../checker/declarations/signatures";
import { withParents } from "../modules/import-names";
import { Module } from "../modules/module";
import type { Declaration } from "../modules/outline";
import { isInside } from "../modules/resolution/file-system";
import { PySymbol, type Scope } from "../modules/scope";
import { dottedName, encloses } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { forEachBlock, returnsIn } from "../syntax/walk";
import { UNANNOTATED_ANY } from "../types/create";
import { eraseVariables } from "../types/erase";
import type { Type } from "../types/model";
import { membersOf } from "../types/shape";
import { simplifiedUnion } from "../types/union";
import { ownersOf } from "./attributes";
import { functionsOf } from "./keywords";
import { classMember } from "./members";
import { bindingsAt, followImports } from "./referents";
import { contextAt, viewSite } from "./site-view";
import { type Site, siteIn, sitesIn } from "./sites";

/** Each may cost the check of a function. */
const MAX_STEPS = 24;

/** `node` is the site's, or one near it. What cannot be traced stays `Any`, also as one member of a union. */
export function tracedType(site: Site, node: ast.Expression): Type {
  return new Tracer().typeOf(site, node);
}

export function isFixture({ functionHeader }: Scope): boolean {
  const callees = functionHeader.decorators.map((node) => (node.kind === "Call" ? node.callee : node));
  return callees.some((node) => /(?:^|\.)fixture$/.test(dottedName(node) ?? ""));
}

class Tracer {
  private readonly traced = new Set<ast.Expression>();

  typeOf(site: Site, node: ast.Expression): Type {
    const type = viewSite(site, (view) => view.typeOf(node)) ?? UNANNOTATED_ANY;
    const isMissing = type.kind === "Any" && (type.source === "unannotated" || type.source === "derived");
    if (!isMissing || this.traced.has(node) || this.traced.size === MAX_STEPS) return type;
    this.traced.add(node);
    const types = this.sourcesOf(site, node);
    return types.every(({ kind }) => kind === "Any" || kind === "None")
      ? type
      : simplifiedUnion(contextAt(site).env, types);
  }

  private sourcesOf(site: Site, node: ast.Expression): Type[] {
    const ctx = contextAt(site);
    const alternativesOf = (inner: ast.Expression) =>
      membersOf(this.typeOf(site, inner)).filter(({ kind }) => kind !== "None");
    if (node.kind === "Name") {
      const [found] = bindingsAt(siteIn(site.parent, node, site)).found.map(followImports);
      return found instanceof PySymbol ? this.valuesOf(found) : [];
    }
    if (node.kind === "Attribute") {
      return alternativesOf(node.object).flatMap((receiver) => {
        const type = attributeType(ctx, receiver, node.name.id, node);
        const cls = type.kind === "Any" ? ownersOf(ctx.env, receiver).at(0)?.classes[0] : undefined;
        const member = cls && classMember(cls, node.name.id);
        return member ? this.valuesOf(member) : type;
      });
    }
    if (node.kind !== "Call") return [];
    return alternativesOf(node.callee).flatMap((callee) => {
      if (callee.kind !== "Callable") return UNANNOTATED_ANY;
      const { returns, definition } = callee;
      const isPlain =
        returns.kind === "Any" && definition instanceof FunctionHandle && !definition.scope.functionHeader.isAsync;
      if (!isPlain || definition.scope.functionHeader.isGenerator) return eraseVariables(ctx.env, returns);
      return this.resultsOf(definition.scope);
    });
  }

  private valuesOf(symbol: PySymbol): Type[] {
    const valuesAt = (declaration: Declaration): Type[] => {
      if (declaration.kind === "Parameter") {
        const fixture = fixtureFor(symbol);
        return fixture ? this.resultsOf(fixture) : [UNANNOTATED_ANY];
      }
      if (declaration.kind === "Function") {
        const scope = symbol.scope.handleOf(declaration.scope);
        const { isProperty, accessor } = functionFlags(scope);
        return isProperty ? this.resultsOf(scope) : accessor ? [] : [UNANNOTATED_ANY];
      }
      const assignment = "assignment" in declaration ? declaration.assignment : undefined;
      return [
        assignment?.value && !assignment.annotation ? this.typeIn(symbol.scope, assignment.value) : UNANNOTATED_ANY,
      ];
    };
    return symbol.declarations.flatMap(valuesAt);
  }

  /** What it returns or, for a fixture, yields. */
  private resultsOf(scope: Scope): Type[] {
    const { body } = scope.code;
    const values = scope.functionHeader.isGenerator
      ? yieldsIn(body)
      : returnsIn(body).flatMap(({ value }) => value ?? []);
    if (values.length === 0 || mayBeOverridden(scope)) return [UNANNOTATED_ANY];
    return values.map((value) => this.typeIn(scope, value));
  }

  private typeIn({ module }: Scope, node: ast.Expression): Type {
    const site = sitesIn(module.lenient, (span) => encloses(span, node)).find((found) => found.node === node);
    return site ? this.typeOf(site, node) : UNANNOTATED_ANY;
  }
}

function yieldsIn(block: ast.Block, found: ast.Expression[] = []): ast.Expression[] {
  for (const statement of block) {
    const value = statement.kind === "ExpressionStatement" ? statement.value : undefined;
    if (value?.kind === "Yield" && value.value) found.push(value.value);
    if (statement.kind !== "FunctionDef") forEachBlock(statement, (inner) => void yieldsIn(inner, found));
  }
  return found;
}

/** An override may return something else. A second method of its name among the targets is taken for one. */
function mayBeOverridden({ parent, name, module }: Scope): boolean {
  if (parent?.kind !== "class") return false;
  const { host } = module.modules;
  const header = `  def ${name}(`;
  let count = 0;
  for (const location of new Set([module.location, ...host.targetLocations()])) {
    count += host.source(location).text.split(header).length - 1;
    if (count > 1) return true;
  }
  return false;
}

/** In the test's class, its module, or the nearest `conftest.py` above it. */
function fixtureFor({ scope, name }: PySymbol): Scope | undefined {
  if (!scope.name.startsWith("test") && !isFixture(scope)) return undefined;
  const { module } = scope;
  const conftests = [
    ...withParents(module.name)
      .reverse()
      .slice(1)
      .map((outer) => `${outer}.conftest`),
    "conftest",
  ]
    .map((conftest) => module.import(conftest))
    .filter((found) => found instanceof Module)
    .filter(({ location }) => isInside(module.location.path, dirname(location.path)));
  const symbols = [scope.parent!.lookup(name), ...[module, ...conftests].map((one) => globalSymbol(one, name))];
  return symbols.flatMap(functionsOf).find((fixture) => fixture !== scope && isFixture(fixture));
}
