// The sites whose spelling and form allow them to refer to a definition. Finding them checks nothing.

import { classOfScope } from "../../checker/declarations/class-handle";
import { Module } from "../../modules/module";
import { PySymbol } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type { Span } from "../../syntax/tree";
import { namesSpelled } from "../names";
import type { Referent } from "../referents";
import type { Site } from "../sites";
import { useOfString } from "../string-names";
import { isKeyword } from "./relatives";

export function spellingOf(referent: Referent): string {
  if (referent instanceof Module) return referent.name.split(".").at(-1)!;
  return referent instanceof PySymbol ? referent.name : referent.id;
}

export function isKeywordSite({ role, parent }: Site): boolean {
  return role === "label" && parent.node.kind === "Argument";
}

export function isKeySite({ role, parent }: Site): boolean {
  return role === "string" && useOfString(parent)!.kind === "key";
}

/** A plain name, which scopes alone resolve. */
export function isLexicalSite(site: Site): boolean {
  if (site.node.kind !== "Name" || site.role === "string") return false;
  return !isKeywordSite(site) && !(site.role === "label" && site.parent.node.kind === "ClassPattern");
}

/** `asker` holds those of the referents that are bare names. By module, and then in written order. */
export function candidateSites(
  referents: readonly Referent[],
  spelling: string,
  modules: readonly Module[],
  asker: Module,
): Site[] {
  const symbols = referents.filter((referent) => referent instanceof PySymbol);
  const locals = symbols.filter(({ scope, isTypeParameter }) => isTypeParameter || scope.kind === "function");
  const others = symbols.filter((symbol) => !locals.includes(symbol));
  if (others.length > 0 || referents.some((referent) => referent instanceof Module)) {
    const fields = others.filter(
      (symbol) => symbol.scope.kind === "class" && symbol.declarations[0]?.kind !== "Function",
    );
    const hasKeys = fields
      .map(({ scope }) => classOfScope(scope))
      .some(({ isTypedDict, isEnum }) => isTypedDict || isEnum);
    const takesKeywords = fields.length > 0 || locals.some(isKeyword);
    return modules
      .flatMap((module) => namesSpelled(module, spelling))
      .filter((site) => (isKeywordSite(site) ? takesKeywords : hasKeys || !isKeySite(site)));
  }
  const hasKeywords = locals.some(isKeyword);
  return modules.flatMap((module) => {
    const isHere = ({ location }: Module): boolean => location.path === module.location.path;
    const spans: Span[] = locals.filter(({ scope }) => isHere(scope.module)).map(({ scope }) => scope.code.node!);
    if (symbols.length < referents.length && isHere(asker)) spans.push({ start: 0, end: Infinity });
    if (spans.length === 0 && !hasKeywords) return [];
    const isInside = (start: number): boolean => spans.some((span) => encloses(span, { start, end: start }));
    const mayBeKeyword = (at: number, text: string): boolean =>
      hasKeywords && /^\s*=(?!=)/.test(text.slice(at + spelling.length, at + spelling.length + 40));
    return namesSpelled(module, spelling, (at, text) => isInside(at) || mayBeKeyword(at, text)).filter((site) =>
      isKeywordSite(site) ? hasKeywords : isLexicalSite(site) && isInside(site.node.start),
    );
  });
}
