// The definitions that only a library's rules know of, such as the model field behind a keyword of a query.

import { programOf } from "../../checker/context";
import type { CallInProgress } from "../../checker/library-completions";
import type { LibraryOrigins } from "../../checker/library-origins";
import type { Module } from "../../modules/module";
import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { classMember, ownersAt } from "../members";
import { signaturesOfCallee } from "../signatures/callees";
import { contextAt, viewSite } from "../site-view";
import { nameOf, type Place, type Site, sitesIn } from "../sites";

export function libraryOrigins(module: Module, offset: number): { site: Site; symbols: PySymbol[] } | undefined {
  const { origins } = programOf(module).libraries;
  const holds = ({ start, end }: ast.Span): boolean => start <= offset && offset <= end;
  const sites = origins.length > 0 ? sitesIn(module, holds) : [];
  const site = sites.findLast((each) => holds(nameOf(each) ?? each.node));
  const symbols = site ? origins.flatMap((library) => originsAt(library, site, offset)) : [];
  return site && symbols.length > 0 ? { site, symbols } : undefined;
}

function originsAt(library: LibraryOrigins, site: Site, offset: number): PySymbol[] {
  const { node, parent, role } = site;
  if (node.kind === "Attribute") {
    const classes = ownersAt(site, node.object).flatMap((owners) => owners?.classes ?? []);
    const { id } = node.name;
    return classes.flatMap((cls) => (classMember(cls, id) ? [] : (library.attribute?.(cls, id) ?? [])));
  }
  if (node.kind !== "Str" && !(node.kind === "Name" && role === "label")) return [];
  const isItem = parent.node.kind === "List" || parent.node.kind === "Tuple";
  const call = callAround(site, isItem ? parent.parent : parent);
  const ctx = contextAt(site);
  const found =
    node.kind === "Name"
      ? call && library.keyword?.(ctx, call, node.id, offset - node.start)
      : call && library.string?.(ctx, call, node.value, offset - (node.end - 1 - node.value.length));
  return found ? [found] : [];
}

function callAround(site: Site, place: Place | undefined): CallInProgress | undefined {
  const [argument, node] = [place?.node, place?.parent?.node];
  if (argument?.kind !== "Argument" || node?.kind !== "Call") return undefined;
  return viewSite(site, (view) => {
    const callee = view.typeOf(node.callee);
    const first = callee && signaturesOfCallee(contextAt(site), callee).at(0);
    const receiver = node.callee.kind === "Attribute" ? view.typeOf(node.callee.object) : undefined;
    return { node, argument, fullName: first?.classObject?.fullName ?? first?.definition?.fullName, receiver };
  });
}
