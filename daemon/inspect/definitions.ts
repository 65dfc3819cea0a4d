// Where something is defined, and what its definition says about it.

import { entityOf } from "../checker/declarations/entity-resolution";
import { functionShape } from "../checker/declarations/function-groups";
import { classOfEntity } from "../checker/declarations/lookup";
import { Module } from "../modules/module";
import type { Declaration } from "../modules/outline";
import { PySymbol } from "../modules/scope";
import type * as ast from "../syntax/tree";
import { inspectType } from "../types/print";
import { dedent } from "./docstrings";
import { constructorTexts } from "./hover/declarations";
import { calledSignatures, docstringsOf } from "./hover/hover";
import { type Mention, mentionAt } from "./positions";
import type { Referent } from "./referents";
import type { SiteView } from "./site-view";

export interface Documentation {
  /** A line or more for each overload. */
  readonly signature: string;
  readonly docstring: string | undefined;
}

/** As in dmypy, a function or class is at its keyword. `asker` holds the referent if it is a bare name. */
export function definitionOf(referent: Referent, asker: Module): Mention | undefined {
  if (referent instanceof Module) {
    return { location: referent.location, line: 1, column: 1, name: referent.name.split(".").at(-1)! };
  }
  if (!(referent instanceof PySymbol)) return mentionAt(asker, referent.start, referent.id);
  const first: Declaration | undefined = referent.declarations[0];
  return first && mentionAt(referent.scope.module, startOf(first), referent.name);
}

function startOf(declaration: Declaration): number {
  if (declaration.kind === "Function" || declaration.kind === "Class") return declaration.statement.start;
  return declaration.kind === "Attribute" ? declaration.target.start : declaration.name.start;
}

export function documentationOf(referent: Referent, view: SiteView, verbosity: number): Documentation {
  const called = calledSignatures(view.site);
  const cls = called && referent instanceof PySymbol ? classOfEntity(entityOf(referent)) : undefined;
  return {
    signature: cls ? constructorTexts(cls, called!).join("\n") : signatureText(referent, view, verbosity),
    docstring: docstringsOf(referent, called !== undefined).join("\n\n") || undefined,
  };
}

function signatureText(referent: Referent, view: SiteView, verbosity: number): string {
  if (referent instanceof Module) return `module ${referent.name}`;
  if (!(referent instanceof PySymbol)) return typed(referent.id, view, verbosity);
  const { tree } = referent.scope.module.outline.source;
  const source = ({ start }: ast.Span, end: number): string => dedent(tree.text.slice(start, end));
  const headerOf = (node: ast.FunctionDef | ast.ClassDef): string => source(node, node.headerEnd).replace(/\s*:$/, "");
  const first: Declaration | undefined = referent.declarations[0];
  if (first?.kind === "Class") return headerOf(first.statement);
  if (first?.kind === "Function") {
    const { form, scopes } = functionShape(referent);
    return (form === "overloaded" ? scopes.map((scope) => scope.functionHeader) : [first.statement])
      .map(headerOf)
      .join("\n");
  }
  return first?.kind === "TypeAlias"
    ? source(first.statement, first.statement.end)
    : typed(referent.name, view, verbosity);
}

function typed(name: string, view: SiteView, verbosity: number): string {
  const type = view.type();
  return type === undefined ? name : `${name}: ${inspectType(type, verbosity)}`;
}
