// What an editor shows for the name under the pointer.

import { findMember } from "../../checker/classes/member-lookup";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { classOfEntity } from "../../checker/declarations/lookup";
import { PySymbol } from "../../modules/scope";
import type { CallableType } from "../../types/model";
import { docstringOf } from "../docstrings";
import { isInMagic } from "../magic-lines";
import { nameAt } from "../names";
import { type Cursor, type OpenFile, offsetOfCursor, type Stretch, stretchOf } from "../places";
import { type Referent, referentsAt } from "../referents";
import { bestTypeAt, viewSite } from "../site-view";
import { isCallee, nameOf, type Site } from "../sites";
import { declarationText, typedName } from "./declarations";
import { docstringMarkdown } from "./markdown";

export interface Hover extends Stretch {
  readonly markdown: string;
  readonly plainText: string;
}

export function hover({ module }: OpenFile, cursor: Cursor): Hover | undefined {
  const site = nameAt(module, offsetOfCursor(module, cursor));
  if (site === undefined || isInMagic(module, cursor)) return undefined;
  const name = nameOf(site)!;
  const referents = referentsAt(site);
  if (referents.length === 0 && site.role === "string") return undefined;
  const use = { type: bestTypeAt(site), called: calledSignatures(site) };
  const declarations = referents.map((referent) => declarationText(referent, use));
  if (declarations.length === 0) {
    if (use.type === undefined) return undefined;
    declarations.push(typedName(site.node.kind === "Attribute" ? "attribute" : "variable", name.id, use.type));
  }
  const code = [...new Set(declarations)].join("\n");
  const docstrings = [...new Set(referents.flatMap((referent) => docstringsOf(referent, use.called !== undefined)))];
  return {
    ...stretchOf(module, name),
    markdown: [`\`\`\`python\n${code}\n\`\`\``, ...docstrings.map(docstringMarkdown)].join("\n\n---\n\n"),
    plainText: [code, ...docstrings].join("\n\n"),
  };
}

/** Undefined where the site is not called. */
export function calledSignatures(site: Site): CallableType[] | undefined {
  return isCallee(site)
    ? viewSite(site, (view) => view.callsAt(site.parent.node).map(({ callee }) => callee))
    : undefined;
}

/** A class that is called has its constructor's too. */
export function docstringsOf(referent: Referent, isCalled: boolean): string[] {
  const cls = isCalled && referent instanceof PySymbol ? classOfEntity(entityOf(referent)) : undefined;
  const init = cls && findMember(cls, "__init__");
  const ofInit = init?.symbol && init.owner.fullName !== "builtins.object" ? docstringOf(init.symbol) : undefined;
  return [docstringOf(referent), ofInit].filter((text): text is string => Boolean(text));
}
