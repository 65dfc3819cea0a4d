// What a pattern matches of a type, what it leaves for later cases, and what it captures.

import { repeatedCapture, unevenAlternatives } from "../../../diagnostics/messages/patterns";
import { capturedName } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { forEachChild } from "../../../syntax/walk";
import { listOf } from "../../../types/builtins";
import { NEVER, union } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import { toLiteral } from "../../../types/erase";
import type { Type } from "../../../types/model";
import { isInstanceOf } from "../../../types/shape";
import { type Context, report } from "../../context";
import { inferExpression } from "../../expressions/infer";
import { splitByEquality } from "../equality";
import { splitOrIntersect } from "../intersections";
import { narrowedBy } from "../narrowed-by";
import { exactly, unite } from "../split";
import { matchClass } from "./class";
import { matchMapping } from "./mapping";
import { matchSequence } from "./sequence";

export interface Capture {
  readonly name: ast.Name;
  readonly type: Type;
}

export interface PatternResult {
  readonly matched: Type;
  readonly rest: Type;
  readonly captures: readonly Capture[];
}

export function noMatch(subject: Type): PatternResult {
  return { matched: NEVER, rest: subject, captures: [] };
}

export function matchPattern(ctx: Context, pattern: ast.Pattern, subject: Type): PatternResult {
  switch (pattern.kind) {
    case "ValuePattern":
      return matchValue(ctx, pattern, subject);
    case "AsPattern": {
      const inner = pattern.pattern
        ? matchPattern(ctx, pattern.pattern, subject)
        : { matched: subject, rest: NEVER, captures: [] };
      const { matched, rest } = inner;
      if (pattern.name === undefined || matched.kind === "Never") return inner;
      const captures = [...inner.captures];
      addCaptures(ctx, captures, [{ name: pattern.name, type: narrowedBy(ctx.env, subject, matched) }]);
      return { matched, rest, captures };
    }
    case "StarPattern":
      return {
        matched: subject,
        rest: NEVER,
        captures: pattern.name ? [{ name: pattern.name, type: listOf(ctx.env, subject) }] : [],
      };
    case "OrPattern":
      return matchAlternatives(ctx, pattern, subject);
    case "SequencePattern":
      return matchSequence(ctx, pattern, subject);
    case "MappingPattern":
      return matchMapping(ctx, pattern, subject);
    case "ClassPattern":
      return matchClass(ctx, pattern, subject);
  }
}

function matchValue(ctx: Context, pattern: ast.ValuePattern, subject: Type): PatternResult {
  const value = toLiteral(ctx.env, inferExpression(ctx, pattern.value));
  const isSingleton = pattern.value.kind === "None" || pattern.value.kind === "Bool";
  const { yes = subject, no = subject } = isSingleton
    ? splitOrIntersect(ctx, subject, exactly(value), pattern)
    : splitByEquality(ctx, subject, value);
  return { matched: yes, rest: no, captures: [] };
}

function matchAlternatives(ctx: Context, pattern: ast.OrPattern, subject: Type): PatternResult {
  const results: PatternResult[] = [];
  let rest = subject;
  for (const alternative of pattern.alternatives) {
    const result = matchPattern(ctx, alternative, rest);
    if (result.matched.kind === "Never") continue;
    results.push(result);
    rest = result.rest;
  }
  const [expected, ...others] = pattern.alternatives.map((alternative) =>
    capturedNames(alternative)
      .map(({ id }) => id)
      .sort()
      .join(),
  );
  others.forEach((names, index) => {
    if (names !== expected) report(ctx, pattern.alternatives[index + 1], unevenAlternatives);
  });
  return {
    matched: unite(
      ctx.env,
      results.map(({ matched }) => matched),
    ),
    rest,
    captures: mergeCaptures(ctx.env, results),
  };
}

/** The results of one pattern for the members of a union, as one. */
export function mergeResults(env: TypeEnvironment, results: readonly PatternResult[]): PatternResult {
  const possible = results.filter(({ matched }) => matched.kind !== "Never");
  return {
    matched: unite(
      env,
      possible.map(({ matched }) => matched),
    ),
    rest: union(results.map(({ rest }) => rest)),
    captures: mergeCaptures(env, possible),
  };
}

/** One capture for each name, with the union of its types. */
export function mergeCaptures(env: TypeEnvironment, results: readonly PatternResult[]): Capture[] {
  const merged = new Map<string, Capture>();
  for (const { captures } of results) {
    for (const capture of captures) {
      const known = merged.get(capture.name.id);
      merged.set(
        capture.name.id,
        known ? { name: known.name, type: uniteCaptured(env, known.type, capture.type) } : capture,
      );
    }
  }
  return [...merged.values()];
}

/** A star that captures nothing gives an empty list, which is a list of anything. */
function uniteCaptured(env: TypeEnvironment, first: Type, second: Type): Type {
  const isEmptyList = (type: Type): boolean =>
    type.kind === "Instance" && isInstanceOf(type, "builtins.list") && type.args[0].kind === "Never";
  if (isEmptyList(first) && isInstanceOf(second, "builtins.list")) return second;
  return isEmptyList(second) && isInstanceOf(first, "builtins.list") ? first : unite(env, [first, second]);
}

export function addCaptures(ctx: Context, captures: Capture[], added: readonly Capture[]): void {
  for (const capture of added) {
    if (captures.some(({ name }) => name.id === capture.name.id))
      report(ctx, capture.name, repeatedCapture, capture.name.id);
    else captures.push(capture);
  }
}

export function capturedNames(pattern: ast.AnyNode, names: ast.Name[] = []): ast.Name[] {
  forEachChild(pattern, (child) => capturedNames(child, names));
  const name = capturedName(pattern);
  if (name !== undefined && !names.some(({ id }) => id === name.id)) names.push(name);
  return names;
}
