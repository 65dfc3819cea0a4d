// The signatures of the call at the cursor, with the overload and the parameter that are in play.

import { takesKeyword } from "../../checker/calls/mapping";
import { asHandle } from "../../checker/declarations/class-handle";
import { FunctionHandle } from "../../checker/declarations/signatures";
import type * as ast from "../../syntax/tree";
import type { CallableType } from "../../types/model";
import { membersOf } from "../../types/shape";
import { mendStatement, PLACEHOLDER } from "../half-typed/mending";
import { atOffset, type Probe, probeAt } from "../half-typed/probe";
import { endsOperand, indexBefore, statementAround, tokenize } from "../half-typed/tokens";
import { docstringsOf } from "../hover/hover";
import { docstringMarkdown } from "../hover/markdown";
import { type Cursor, type OpenFile, offsetOfCursor } from "../places";
import type { Site } from "../sites";
import { likeliest, type Reading, readingsOf } from "./callees";
import { finalName, signatureFromUses, signatureOfUnknown } from "./guesses";
import { labelOf, type SignatureLabel } from "./labels";

export interface SignatureInfo extends SignatureLabel {
  /** As Markdown. */
  readonly documentation: string | undefined;
  /** None where it has no parameter for the argument at the cursor. */
  readonly activeParameter: number | undefined;
}

export interface SignatureHelp {
  readonly signatures: readonly SignatureInfo[];
  readonly activeSignature: number;
}

export function signatureHelp(file: OpenFile, cursor: Cursor): SignatureHelp | undefined {
  const offset = offsetOfCursor(file.module, cursor);
  const mended = mendedAt(file.module.outline.source.tree, offset);
  return atOffset(file, mended, offset, (sites) => {
    const calls = sites.filter(({ node }) => node.kind === "Call").reverse();
    const opening = ({ node }: Site): number => openingOf(mended, node as ast.Call);
    // Just before its parenthesis, a call is better than none.
    const site = calls.find((one) => opening(one) < offset) ?? calls.find((one) => opening(one) === offset);
    return site && helpFor(probeAt(site, (site.node as ast.Call).callee), mended, offset);
  });
}

function mendedAt({ text, problems }: ast.SourceTree, offset: number): string {
  const tokens = problems.length > 0 ? tokenize(text) : [];
  const index = indexBefore(tokens, offset);
  if (index < 0) return text;
  const token = tokens[index];
  const [first, last] = statementAround(tokens, index);
  const limit = tokens[last + 1]?.start ?? text.length;
  if (!problems.some(({ start }) => tokens[first].start <= start && start <= limit)) return text;
  const isFollowed = index < last && tokens[index + 1].start === offset && tokens[index + 1].kind !== "close";
  const isInOpenString = token.kind === "string" && offset <= token.end && !/^\w*(['"]).*\1$/s.test(token.text);
  let filler = endsOperand(token) || (isFollowed && tokens[index + 1].text !== ",") ? "" : ` ${PLACEHOLDER}`;
  if (isInOpenString) filler = /['"]/.exec(token.text)![0];
  const filled = text.slice(0, offset) + filler + text.slice(offset);
  const filledTokens = filler === "" ? tokens : tokenize(filled);
  const kept = indexBefore(filledTokens, offset + filler.length);
  return mendStatement(filled, filledTokens, kept) ?? text;
}

function documentationOf({ definition, classObject }: CallableType): string | undefined {
  const scope = classObject ? asHandle(classObject).scope : definition instanceof FunctionHandle && definition.scope;
  const docstrings = scope ? docstringsOf(scope.parent!.symbol(scope.name), true) : [];
  return docstrings.map(docstringMarkdown).join("\n\n") || undefined;
}

function openingOf(text: string, { callee }: ast.Call): number {
  return text.indexOf("(", callee.end);
}

/** Whether it is on a later line, or no more than mending has made of a placeholder or of a keyword's first letters. */
function isUnwritten({ start, name, value }: ast.Argument, text: string, offset: number): boolean {
  const isMadeUp = name !== undefined && value.kind === "Name" && value.id === "_";
  return isMadeUp || text.startsWith(PLACEHOLDER, start) || text.slice(offset, start).includes("\n");
}

function helpFor(probe: Probe, text: string, offset: number): SignatureHelp | undefined {
  const call = probe.site.node as ast.Call;
  const { args, callee } = call;
  const isPassed = ({ end }: ast.Span): boolean => /^(?:[\s)]|#.*\n)*,/.test(text.slice(end, offset));
  const index = args.filter(isPassed).length;
  const argument: ast.Argument | undefined = args[index];
  const isBlank = argument === undefined || isUnwritten(argument, text, offset);
  const alternatives = membersOf(probe.calleeOf(call));
  const isUnknown = alternatives.every(({ kind }) => kind === "Any" || kind === "None");
  const guess = isUnknown ? signatureFromUses(probe.ctx.module, call) : undefined;
  const standIn = guess ?? (isUnknown ? signatureOfUnknown(alternatives) : undefined);
  const readings = readingsOf(probe, call, index, isBlank, standIn && [standIn]);
  if (readings.length === 0) return undefined;
  const followsKeyword = args.slice(0, index).some(({ form }) => form === "keyword" || form === "**");
  const activeOf = ({ signature: { parameters }, current, filled }: Reading): number | undefined => {
    const mayBeKeyword = isBlank || (argument.form === "positional" && argument.value.kind === "Name");
    if (!mayBeKeyword || (current !== undefined && !followsKeyword)) return current;
    const free = parameters.findIndex((one, at) => (takesKeyword(one) && !filled.has(at)) || one.kind === "**kwargs");
    return free < 0 ? undefined : free;
  };
  return {
    signatures: readings.map((reading) => ({
      ...labelOf(reading.signature, finalName(callee) ?? reading.signature.name ?? ""),
      documentation: standIn
        ? `Its type is unknown.${guess ? " This is how the file calls it elsewhere." : ""}`
        : documentationOf(reading.signature),
      activeParameter: activeOf(reading),
    })),
    activeSignature: readings.indexOf(likeliest(readings)[0]),
  };
}
