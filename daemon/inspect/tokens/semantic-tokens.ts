// What each name of a file stands for, so that an editor can colour it. Editors ask after every edit, so each unit's
// tokens are a query, and are kept against the unit's own lines as its findings are.

import { type Anchor, anchorsIn, lineStartsIn } from "../../checker/anchors";
import { inferExpression } from "../../checker/expressions/infer";
import { outermostFunctions, runUnit } from "../../checker/units";
import { memoize } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import { lastIndexAtOrBefore } from "../../modules/sorted-offsets";
import { UNKNOWN_NAMES } from "../../syntax/notebook/magics";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { attributeBindings } from "../members";
import { Observation } from "../observation";
import { type Cursor, type OpenFile, offsetOfCursor, type Stretch, stretchOf } from "../places";
import { bindingsAt, followImports } from "../referents";
import { contextAt } from "../site-view";
import { nameOf, type Site, sitesIn } from "../sites";
import { type Classification, classify, KEYWORD } from "./classification";

export type SemanticToken = Stretch & Classification;

interface UnitToken {
  readonly at: Anchor;
  readonly length: number;
  readonly classification: Classification;
}

/** In written order. A name of which nothing is known has none. */
export function semanticTokens(
  { module }: OpenFile,
  range: { readonly start: Cursor; readonly end: Cursor } | null,
): SemanticToken[] {
  const [from, to] = range ? [offsetOfCursor(module, range.start), offsetOfCursor(module, range.end)] : [0, Infinity];
  const isWanted = ({ start, end }: ast.Span): boolean => start < to && from < end;
  const functions = outermostFunctions(module.scope).filter((unit) => isWanted(extentOf(unit)));
  const tokens = [module.scope, ...functions].flatMap((unit) => {
    const startOf = lineStartsIn(unit.code);
    return tokensOf(unit).map(({ at, length, classification }) => {
      const start = startOf(at.line) + at.offset;
      return { start, end: start + length, classification };
    });
  });
  return tokens
    .filter(isWanted)
    .sort((left, right) => left.start - right.start)
    .map((token) => ({ ...stretchOf(module, token), ...token.classification }));
}

const tokensOf = memoize({
  name: "semantic tokens",
  compute(unit: Scope): UnitToken[] {
    const { text } = unit.code.source.tree;
    const anchor = anchorsIn(unit.code);
    const typeOf = receiverTypesIn(unit);
    const tokens = new Map<number, UnitToken>();
    for (const site of sitesOfUnit(unit)) {
      const name = nameOf(site);
      if (name === undefined || name.id === UNKNOWN_NAMES || tokens.has(name.start)) continue;
      // A name in a string with escapes has no exact place.
      if (text.slice(name.start, name.end).normalize("NFKC") !== name.id) continue;
      const classification = classifySite(site, name, typeOf);
      if (classification)
        tokens.set(name.start, { at: anchor(name.start), length: name.end - name.start, classification });
    }
    return [...tokens.values()];
  },
});

type TypeFinder = (site: Site, receiver: ast.Expression) => Type;

function classifySite(site: Site, name: ast.Name, typeOf: TypeFinder): Classification | undefined {
  const { node, role, parent } = site;
  if (role === "label" && parent.node.kind === "Argument") return KEYWORD;
  const { found } =
    node.kind === "Attribute" ? attributeBindings(site, node.object, name.id, typeOf) : bindingsAt(site);
  return found.length > 0 ? classify(site, name, followImports(found[0])) : undefined;
}

/** Checks the unit when the first receiver is asked about. One that the check passes over is inferred without narrowing. */
function receiverTypesIn(unit: Scope): TypeFinder {
  let observation: Observation | undefined;
  return (site, receiver) => {
    if (observation === undefined) runUnit(unit, (observation = new Observation()));
    const [observed] = observation.expressions.get(receiver)?.types.values() ?? [];
    return observed ?? inferExpression(contextAt(site), receiver);
  };
}

function extentOf(unit: Scope): ast.Span {
  const { headerStart, end } = unit.functionHeader;
  return { start: headerStart, end };
}

/** A function has its header, and the top level all that is in no function. */
function sitesOfUnit(unit: Scope): Site[] {
  const { module, code } = unit;
  if (unit.kind === "function") {
    const own = extentOf(unit);
    return sitesIn(module, ({ start, end }) => start < own.end && own.start < end, code.source);
  }
  const others = outermostFunctions(unit).map(extentOf);
  const starts = others.map(({ start }) => start);
  const isOwn = (span: ast.Span): boolean => {
    const other: ast.Span | undefined = others[lastIndexAtOrBefore(starts, span.start)];
    return other === undefined || !encloses(other, span);
  };
  return sitesIn(module, isOwn, code.source);
}
