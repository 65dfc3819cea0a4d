// Class patterns, such as `case Point(x, y=0)`.

import {
  attributeMatchedTwice,
  missingMatchArgs,
  notAPatternClass,
  specializedPatternClass,
  tooManyPositionalPatterns,
  unknownPatternAttribute,
} from "../../../diagnostics/messages/patterns";
import type * as ast from "../../../syntax/tree";
import { callable, ERROR_ANY, GRADUAL_PARAMETERS, NEVER, SPECIAL_ANY } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Type } from "../../../types/model";
import { classOfValues, isObject, literalOf, membersOf, proper } from "../../../types/shape";
import { attributeType } from "../../classes/attributes";
import { findMember, memberType } from "../../classes/member-lookup";
import { type Context, report } from "../../context";
import { resolveEntity } from "../../declarations/lookup";
import { inferExpression } from "../../expressions/infer";
import { withAttribute } from "../hasattr";
import { splitOrIntersect } from "../intersections";
import { targetOfClass } from "../isinstance";
import { narrowedBy } from "../narrowed-by";
import { exactly, type Target, unite } from "../split";
import { addCaptures, type Capture, matchPattern, noMatch, type PatternResult } from "./patterns";

const ANY_CALLABLE = callable({ parameters: GRADUAL_PARAMETERS, returns: SPECIAL_ANY, isGradual: true });

/** For these, one positional pattern matches the whole subject. */
const SELF_MATCHING = [
  "bool",
  "bytearray",
  "bytes",
  "dict",
  "float",
  "frozenset",
  "int",
  "list",
  "set",
  "str",
  "tuple",
].map((name) => `builtins.${name}`);

/** No name stands for an attribute whose name is not known. */
interface AttributePattern {
  readonly name: string | undefined;
  readonly pattern: ast.Pattern;
}

export function matchClass(ctx: Context, pattern: ast.ClassPattern, subject: Type): PatternResult {
  const targets = targetsOfPattern(ctx, pattern);
  if (targets.length === 0) return noMatch(subject);
  const { yes = subject, no = subject } = splitOrIntersect(ctx, subject, targets, pattern);
  if (yes.kind === "Never") return noMatch(subject);
  const narrowed = narrowedBy(ctx.env, subject, yes);
  const cls = unite(
    ctx.env,
    targets.map(({ type }) => type),
  );
  if (pattern.positional.length > 0 && matchesItself(ctx.env, cls)) {
    if (pattern.positional.length > 1) report(ctx, pattern, tooManyPositionalPatterns, cls, 1);
    const inner = matchPattern(ctx, pattern.positional[0], narrowed);
    if (inner.matched.kind === "Never") return noMatch(subject);
    const result = {
      matched: inner.matched,
      rest: inner.rest.kind === "Never" ? no : inner.rest === narrowed ? subject : unite(ctx.env, [no, inner.rest]),
      captures: inner.captures,
    };
    return matchAttributes(ctx, keywordPatterns(pattern), subject, cls, result);
  }
  const attributes = attributePatterns(ctx, pattern, cls);
  return attributes
    ? matchAttributes(ctx, attributes, subject, cls, { matched: narrowed, rest: no, captures: [] })
    : noMatch(subject);
}

function targetsOfPattern(ctx: Context, pattern: ast.ClassPattern): Target[] {
  const entity = resolveEntity(ctx, pattern.class);
  if (entity?.fullName === "typing.Callable") return exactly(ANY_CALLABLE);
  if (
    entity?.kind === "Alias" &&
    entity.alias.bareTarget === undefined &&
    entity.alias.target.kind !== "Any" &&
    entity.alias.target.kind !== "None"
  ) {
    report(ctx, pattern, specializedPatternClass);
    return [];
  }
  const targets: Target[] = [];
  for (const value of membersOf(inferExpression(ctx, pattern.class))) {
    const target = targetOfClass(ctx.env, value);
    if (target === undefined) report(ctx, pattern, notAPatternClass, value);
    else targets.push(target);
  }
  return targets;
}

function matchesItself(env: TypeEnvironment, cls: Type): boolean {
  const info = classOfValues(env, cls);
  if (info === undefined || findMember(info, "__match_args__") !== undefined) return false;
  return SELF_MATCHING.some((name) => info.derivesFrom(name));
}

function keywordPatterns({ keywords, keywordPatterns }: ast.ClassPattern): AttributePattern[] {
  return keywords.map(({ id }, index) => ({ name: id, pattern: keywordPatterns[index] }));
}

/** None where the pattern is at fault. */
function attributePatterns(ctx: Context, pattern: ast.ClassPattern, cls: Type): AttributePattern[] | undefined {
  const names = pattern.positional.length > 0 ? positionalNames(ctx, pattern, cls) : [];
  if (names === undefined) return undefined;
  const attributes = [
    ...pattern.positional.map((item, index) => ({ name: names[index], pattern: item })),
    ...keywordPatterns(pattern),
  ];
  const repeated = attributes.filter(
    ({ name }, index) => name !== undefined && attributes.findIndex((other) => other.name === name) < index,
  );
  for (const { name, pattern: at } of repeated) report(ctx, at, attributeMatchedTwice, name ?? "");
  return repeated.length > 0 ? undefined : attributes;
}

function positionalNames(ctx: Context, pattern: ast.ClassPattern, cls: Type): (string | undefined)[] | undefined {
  const [first] = membersOf(cls);
  const info = classOfValues(ctx.env, first);
  if (first.kind === "Any") return [];
  const member = info && findMember(info, "__match_args__");
  if (member === undefined) {
    if (info?.hasAnyBase) return [];
    report(ctx, pattern, missingMatchArgs, cls);
    return undefined;
  }
  const declared = proper(memberType(ctx, member));
  if (declared.kind !== "Tuple") return [];
  if (pattern.positional.length > declared.items.length) {
    report(ctx, pattern, tooManyPositionalPatterns, cls, declared.items.length);
    return undefined;
  }
  return declared.items
    .map((item) => literalOf(item)?.value)
    .map((name) => (typeof name === "string" ? name : undefined));
}

/** Goes on from `start`, the result of the test for the class alone. */
function matchAttributes(
  ctx: Context,
  attributes: readonly AttributePattern[],
  subject: Type,
  cls: Type,
  start: PatternResult,
): PatternResult {
  let { matched, rest } = start;
  let canMatch = true;
  const captures: Capture[] = [...start.captures];
  for (const { name, pattern } of attributes) {
    let type: Type = SPECIAL_ANY;
    if (name !== undefined) {
      const { result, hasErrors } = ctx.reporter.attempt(() => attributeType(ctx, start.matched, name, pattern));
      type = hasErrors ? ERROR_ANY : result;
      // `object(name=...)` is how a pattern asks whether there is such an attribute.
      if (hasErrors && isObject(cls)) matched = withAttribute(ctx.env, matched, name, SPECIAL_ANY);
      else if (hasErrors) report(ctx, pattern, unknownPatternAttribute, cls, name);
      if (hasErrors && isObject(cls)) rest = subject;
    }
    const inner = matchPattern(ctx, pattern, type);
    if (inner.matched.kind === "Never") canMatch = false;
    else addCaptures(ctx, captures, inner.captures);
    if (inner.rest.kind !== "Never") rest = subject;
  }
  return canMatch ? { matched, rest, captures } : { matched: NEVER, rest: subject, captures };
}
