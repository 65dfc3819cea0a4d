// What an editor shows beside the completion that is selected.

import { NOWHERE } from "../../checker/classes/member-lookup";
import { startRun } from "../../checker/context";
import { typeOfEntity } from "../../checker/expressions/names";
import { Module } from "../../modules/module";
import { inspectType } from "../../types/print";
import { isFunctionLike, proper } from "../../types/shape";
import { docstringOf } from "../docstrings";
import { docstringMarkdown } from "../hover/markdown";
import type { OpenFile } from "../places";
import { signaturesOfCallee } from "../signatures/callees";
import { labelOf } from "../signatures/labels";
import type { Candidate } from "./candidate";

export interface CompletionDetails {
  /** Its type or signature, on one line. */
  readonly summary: string | undefined;
  /** As Markdown. */
  readonly documentation: string | undefined;
}

export function detailsOf({ module }: OpenFile, candidate: Candidate): CompletionDetails {
  const { entity, member, moduleName } = candidate;
  const found = moduleName === undefined ? undefined : module.lenient.import(moduleName);
  const home = entity?.kind === "Module" ? entity.module : found instanceof Module ? found : undefined;
  const referent = home ?? member?.symbol ?? (entity && "symbol" in entity ? entity.symbol : undefined);
  const docstring = referent && docstringOf(referent);
  return {
    summary: home ? `module ${home.name}` : summaryOf(module, candidate),
    documentation: docstring && docstringMarkdown(docstring),
  };
}

function summaryOf(module: Module, { label, kind, type, entity, origin }: Candidate): string | undefined {
  const ctx = startRun(module.scope);
  const known = type?.() ?? (entity && typeOfEntity(ctx, entity, NOWHERE));
  if (known === undefined || origin === "keyword" || origin === "literal") return undefined;
  const isDefinition = (kind === "function" || kind === "method" || kind === "class") && isFunctionLike(proper(known));
  const [first, ...others] = isDefinition ? signaturesOfCallee(ctx, known) : [];
  if (first === undefined) return inspectType(known, 0);
  return labelOf(first, label).text + (others.length > 0 ? `  (+${others.length} more)` : "");
}
