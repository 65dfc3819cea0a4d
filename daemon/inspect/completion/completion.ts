// What could be typed at the cursor, the likeliest first.

import { LineMap } from "../../syntax/lines";
import type * as ast from "../../syntax/tree";
import { importEdit } from "../actions/import-edit";
import { importables, importStatement } from "../actions/importable";
import { mendStatement, PLACEHOLDER } from "../half-typed/mending";
import { atOffset, type Probe, probeAt } from "../half-typed/probe";
import { isInMagic } from "../magic-lines";
import { type Cursor, type OpenFile, pointAt, type Stretch } from "../places";
import { evaluateOnce } from "../scratch-query";
import type { Site } from "../sites";
import { argumentCandidates, classKeywords, patternKeywords } from "./arguments";
import { type Candidate, type CompletionKind, distinct, kindOfEntity } from "./candidate";
import { type CompletionDetails, detailsOf } from "./details";
import { type Expectation, expectationAt, NO_EXPECTATION } from "./expectation";
import { importCandidates } from "./imports";
import { clauseKeywords, joiningKeywords, openingKeywords } from "./keywords";
import { literalCandidates, stringCandidates } from "./literals";
import { memberCandidates } from "./members";
import { inheritedVariables, nameCandidates } from "./names";
import { overrideCandidates } from "./overrides";
import { rank } from "./ranking";
import { asCode, type Spot, spotAt } from "./spot";

export interface CompletionItem {
  readonly label: string;
  readonly kind: CompletionKind;
  /** What to insert, where that is not the label. */
  readonly text?: string;
  /** The import that accepting it adds. */
  readonly source?: string;
  /** A change elsewhere in the file that goes with it. */
  readonly edit?: Stretch & { readonly text: string };
}

export interface Completions {
  /** What an item replaces. */
  readonly replaced: Stretch;
  readonly items: readonly CompletionItem[];
  /** Typing on may bring items that are not among these. */
  readonly isIncomplete: boolean;
}

export interface CompletionChoice extends Pick<CompletionItem, "label" | "source"> {
  readonly cursor: Cursor;
}

/** After fewer letters, names that would need an import are too many to be of use. */
const MIN_LETTERS_FOR_IMPORTS = 2;
const MAX_IMPORTS = 40;

interface Offer {
  readonly spot: Spot;
  readonly candidates: readonly Candidate[];
  readonly probe?: Probe;
  readonly expectation?: Expectation;
}

export function completions(file: OpenFile, cursor: Cursor): Completions | undefined {
  const { module, session } = file;
  if (isInMagic(module, cursor)) return undefined;
  const lines = new LineMap(session.host.source(module.location).text);
  const offset = lines.offsetOf(cursor.line, cursor.column);
  const stretch = ({ start, end }: ast.Span): Stretch => ({ start: pointAt(lines, start), end: pointAt(lines, end) });
  return withOffer(file, offset, ({ spot, candidates, probe, expectation = NO_EXPECTATION }) => {
    const { start } = spot.tokens[spot.first];
    const itemOf = ({ label, kind, text, lead, importable }: Candidate): CompletionItem => {
      const change = importable
        ? importEdit(module, module.outline.source.tree, importable, start)
        : lead && { start, end: start, text: lead };
      const edit = change ? { ...stretch(change), text: change.text } : undefined;
      return { label, kind, text, source: importable && importStatement(importable), edit };
    };
    return {
      replaced: stretch({ start: offset - spot.typed.length, end: offset }),
      items: rank(candidates, spot, probe, expectation).map(itemOf),
      isIncomplete: spot.form !== "member" || spot.typed !== "",
    };
  });
}

/** The type and docstring of one item, which are too costly to work out for all. */
export function completionDetails(file: OpenFile, choice: CompletionChoice): CompletionDetails | undefined {
  const { cursor, label, source } = choice;
  const lines = new LineMap(file.session.host.source(file.module.location).text);
  return withOffer(file, lines.offsetOf(cursor.line, cursor.column), ({ candidates }) => {
    const chosen = candidates.find(
      (one) => one.label === label && (one.importable && importStatement(one.importable)) === (source ?? undefined),
    );
    return chosen && detailsOf(file, chosen);
  });
}

/** `finish` runs in a query, while the program sees the mended text. */
function withOffer<Result>(file: OpenFile, offset: number, finish: (offer: Offer) => Result): Result | undefined {
  const { module, session } = file;
  const spot = spotAt(session.host.source(module.location).text, offset);
  if (spot === undefined || spot.form === "binding") return undefined;
  if (spot.form === "operator") return finish({ spot, candidates: joiningKeywords(spot) });
  if (spot.form === "import")
    return evaluateOnce(module.graph, () => finish({ spot, candidates: importCandidates(file, spot) }));
  const { tokens, index } = spot;
  const hasParameters = /^[([]$/.test(tokens[index + 1]?.text ?? "") && !tokens[index + 1].startsStatement;
  const text =
    spot.form === "function name" && !hasParameters
      ? `${spot.text.slice(0, tokens[index].end)}():${spot.text.slice(tokens[index].end)}`
      : mendStatement(spot.text, tokens, index);
  return atOffset(file, text ?? spot.text, spot.offset, (sites) => {
    const site = sites.at(-1);
    // Between the clauses of a `match`, no other statement can stand.
    if (site === undefined) return finish({ spot, candidates: clauseKeywords(spot) });
    if (spot.form === "function name")
      return finish({ spot, candidates: overrideCandidates(spot, site, hasParameters) });
    const offer = offerAt(
      file,
      spot.form === "string" && /^(?:Name|Attribute)$/.test(site.node.kind) ? asCode(spot) : spot,
      site,
    );
    return finish({ ...offer, candidates: offer.candidates.filter(({ label }) => !label.includes(PLACEHOLDER)) });
  });
}

function offerAt(file: OpenFile, spot: Spot, site: Site): Offer {
  const { node, parent, role } = site;
  const call = parent.node.kind === "Argument" ? parent.parent?.node : undefined;
  const probe = probeAt(
    site,
    node.kind === "Attribute" ? node.object : call?.kind === "Call" ? call.callee : undefined,
  );
  const isKeyword = role === "label" && (parent.node.kind === "Argument" || parent.node.kind === "ClassPattern");
  const hasType = !isKeyword && (role !== "annotation" || spot.form === "string");
  const expectation = hasType ? expectationAt(probe, node, parent) : NO_EXPECTATION;
  const offer = (candidates: readonly Candidate[]): Offer => ({ spot, candidates, probe, expectation });
  if (spot.form === "string") return offer(stringCandidates(spot, probe, expectation));
  if (node.kind === "Attribute") return offer(memberCandidates(spot, probe, node.object));
  if (isKeyword) return offer(keywordsAt(spot, probe));
  const inSight = distinct([
    ...nameCandidates(spot, probe),
    ...inheritedVariables(spot, probe),
    ...literalCandidates(spot, probe, expectation),
    ...keywordsAt(spot, probe),
    ...clauseKeywords(spot),
    ...openingKeywords(spot, probe),
  ]);
  return offer([...inSight, ...importCandidatesFor(file, spot, inSight)]);
}

/** Where the site could become the keyword of an argument or of a class pattern. */
function keywordsAt(spot: Spot, probe: Probe): Candidate[] {
  const { node: parent, parent: outer } = probe.site.parent;
  const pattern = parent.kind === "AsPattern" ? outer?.node : parent;
  const followsSeparator = /^[(,]$/.test(spot.tokens[spot.index - 1]?.text ?? "");
  if (!followsSeparator) return [];
  let found: Candidate[] = [];
  if (pattern?.kind === "ClassPattern") found = patternKeywords(spot, probe, pattern);
  if (parent.kind === "Argument" && outer?.node.kind === "Call")
    found = argumentCandidates(spot, probe, outer.node, parent);
  if (parent.kind === "Argument" && outer?.node.kind === "ClassDef")
    found = classKeywords(spot, probe, probe.site.headerOf!);
  const hasEquals = spot.tokens[spot.index + 1]?.text === "=";
  return hasEquals ? found.map((candidate) => ({ ...candidate, text: candidate.label.slice(0, -1) })) : found;
}

function importCandidatesFor(file: OpenFile, { typed }: Spot, inSight: readonly Candidate[]): Candidate[] {
  if (typed.length < MIN_LETTERS_FOR_IMPORTS) return [];
  const taken = new Set(inSight.map(({ label }) => label));
  const start = new RegExp(`^${typed}`, "i");
  const accepts = (name: string): boolean => start.test(name) && !taken.has(name);
  return importables(file, accepts, MAX_IMPORTS).map((importable, position) => ({
    label: importable.name,
    kind: importable.isWhole ? "module" : kindOfEntity(importable.entity, importable.name),
    moduleName: importable.isWhole ? importable.module : undefined,
    origin: "importable",
    entity: importable.entity,
    importable,
    position,
  }));
}
