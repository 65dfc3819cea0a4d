// Answers one `inspect` question about a position or a span.

import { enclosingClass } from "../checker/declarations/lookup";
import type { ModuleLocation } from "../modules/host";
import type { Module } from "../modules/module";
import { LineMap } from "../syntax/lines";
import { encloses } from "../syntax/parts";
import type { Span } from "../syntax/tree";
import { typeType } from "../types/create";
import type { Type } from "../types/model";
import { inspectType } from "../types/print";
import { classObjectOf } from "../types/shape";
import type { Session } from "../workspace/session";
import { type AttributeOptions, attributesOf } from "./attributes";
import { mendDanglingDot } from "./dangling-dot";
import { type Documentation, definitionOf, documentationOf } from "./definitions";
import { isSuperCall } from "./members";
import { namesIn } from "./names";
import { withProjectModules } from "./navigation/project";
import { linesOf, type Mention, mentionAt, offsetAt, type Position, type Range, rangeOf } from "./positions";
import { referencesAt } from "./references";
import { referentsAt } from "./referents";
import { type SiteView, viewSite } from "./site-view";
import { kindName, nameOf, type Site, sitesIn } from "./sites";

export const SUBJECTS = ["type", "attrs", "definition", "references", "doc"] as const;

export interface Question extends AttributeOptions {
  readonly show: (typeof SUBJECTS)[number];
  readonly start: Position;
  /** Set for the one expression with exactly this span. */
  readonly end: Position | undefined;
  readonly verbosity: number;
  /** The most expressions to answer for. */
  readonly limit: number;
}

export type Insight =
  | { readonly show: "type"; readonly type: string; readonly isDescription: boolean }
  | { readonly show: "attrs"; readonly attributes: ReadonlyMap<string, readonly string[]> }
  | { readonly show: "definition" | "references"; readonly mentions: readonly Mention[] }
  | { readonly show: "doc"; readonly entries: readonly Documentation[] };

export interface Answer {
  readonly kind: string;
  readonly range: Range;
  readonly insight: Insight;
}

/** Innermost first. Where there is none, the reason. */
export function inspect(session: Session, location: ModuleLocation, question: Question): Answer[] | string {
  const { text } = session.host.source(location);
  const lines = new LineMap(text);
  const offset = offsetAt(lines, question.start);
  if (offset === undefined || (question.end && offsetAt(lines, question.end) === undefined)) {
    return "lies outside the file";
  }
  const module = session.program.module(location);
  const isBroken = module.outline.source.tree.problems.length > 0;
  const mended = isBroken ? mendDanglingDot(text, offset) : undefined;
  if (mended === undefined) return answerAll(session, sitesAt(module, offset, question), question);
  return session.withText(location.path, mended.text, () => {
    const isAtDot = offset >= mended.dot && question.end === undefined;
    const sites = isAtDot ? receiverAt(module, mended.dot) : sitesAt(module, offset, question);
    return answerAll(
      session,
      sites.filter(({ node }) => node.end <= mended.dot),
      question,
    );
  });
}

function sitesAt(module: Module, offset: number, { end, show }: Question): Site[] {
  const isAround = (span: Span): boolean => span.start <= offset && offset < span.end;
  const around = sitesIn(module, isAround).reverse();
  const innermost: Site | undefined = around[0];
  // On the dot of a half-typed name, it is the receiver's attributes that are wanted.
  const isOnDot = innermost?.node.kind === "Attribute" && offset < innermost.node.name.start;
  if (show === "attrs" && end === undefined && isOnDot && referentsAt(innermost).length === 0)
    return receiverAt(module, offset);
  if (show !== "type" && show !== "attrs" && innermost?.node.kind === "Str")
    around.unshift(...namesIn(module, isAround));
  if (end === undefined) return around;
  const lines = linesOf(module);
  const last = offsetAt(lines, end);
  // The end may be any byte of the last character, which may take two units.
  const endsAtLast = ({ node }: Site): boolean => {
    const { endLine, endColumn } = rangeOf(lines, node);
    return offsetAt(lines, { line: endLine, column: endColumn }) === last;
  };
  return around.filter((site) => site.node.start === offset && endsAtLast(site)).slice(0, 1);
}

function receiverAt(module: Module, dot: number): Site[] {
  const attribute = sitesIn(module, ({ start, end }) => start <= dot && dot < end).at(-1)?.node;
  if (attribute?.kind !== "Attribute") return [];
  const { object } = attribute;
  return sitesIn(module, (span) => encloses(span, object)).filter(({ node }) => node === object);
}

/** dmypy goes by the text, so a class that is named `Module` loses its quotes too. */
const UNQUOTED = /^(?:overloaded function$|Module(?:$| ))/;

const LACKING = {
  type: "has no known type; the code may be unreachable",
  attrs: "has no known type; the code may be unreachable",
  definition: "names nothing with a known definition",
  references: "names nothing with a known definition",
  doc: "names nothing with a known definition",
};

function answerAll(session: Session, sites: readonly Site[], question: Question): Answer[] | string {
  if (sites.length === 0) return question.end ? "is not the exact span of an expression" : "is on no expression";
  const isAboutOneName = question.show === "references" || question.show === "doc";
  const answers: Answer[] = [];
  for (const site of isAboutOneName ? sites.slice(0, 1) : sites) {
    if (answers.length === question.limit) break;
    const insight =
      question.show === "references" ? references(session, site) : viewSite(site, (view) => factOf(view, question));
    if (insight)
      answers.push({ kind: kindName(site.node), range: rangeOf(linesOf(site.scope.module), site.node), insight });
  }
  return answers.length > 0 ? answers : LACKING[question.show];
}

function factOf(view: SiteView, question: Question): Insight | undefined {
  const { show, verbosity } = question;
  if (show === "type" || show === "attrs") {
    // As in dmypy, a value has no type in code that a check does not reach.
    const type = view.ctx.module.strict && view.site.role === "value" ? undefined : view.type();
    if (type === undefined) return undefined;
    return show === "type"
      ? typeFact(type, verbosity)
      : { show, attributes: inheritedAttributes(view, question) ?? attributesOf(view.ctx.env, type, question) };
  }
  const referents = view.referents();
  if (show === "doc") {
    const entries = referents.map((referent) => documentationOf(referent, view, verbosity));
    return entries.length > 0 ? { show, entries } : undefined;
  }
  const mentions = referents.flatMap((referent) => definitionOf(referent, view.ctx.module) ?? []);
  return mentions.length > 0 ? { show, mentions } : undefined;
}

/** Those of `super()`, which has no type of its own. */
function inheritedAttributes({ site: { node }, ctx }: SiteView, question: Question): Map<string, string[]> | undefined {
  const cls = isSuperCall(node) ? enclosingClass(ctx.scope) : undefined;
  return cls && new Map(cls.bases.flatMap((base) => [...attributesOf(ctx.env, base, question)]));
}

function typeFact(type: Type, verbosity: number): Insight {
  // A class with several constructors is shown with its own parameters, as no one of them speaks for it.
  const isGeneric = type.kind === "Overloaded" && type.items.some(({ variables }) => variables.length > 0);
  const cls = isGeneric ? classObjectOf(type) : undefined;
  const text = inspectType(cls ? typeType(cls.selfType) : type, verbosity);
  return { show: "type", type: text, isDescription: UNQUOTED.test(text) };
}

function references(session: Session, site: Site): Insight | undefined {
  if (nameOf(site) === undefined) return undefined;
  const { module } = site.scope;
  const sites = withProjectModules({ session, module: module.strict ?? module }, (modules) =>
    referencesAt(site, modules),
  );
  const mentions = sites.map((found) => mentionAt(found.scope.module, nameOf(found)!.start, nameOf(found)!.id));
  return mentions.length > 0 ? { show: "references", mentions } : undefined;
}
