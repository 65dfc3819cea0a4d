// What the declaration of a variable says in writing: its annotation, its qualifiers and its constant value.

import { memoize } from "../../graph/memoize";
import type { Declaration, VariableDeclaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { dictOf, strType, tupleOf } from "../../types/builtins";
import { EMPTY, ERROR_ANY, tuple } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { LiteralValue, Type } from "../../types/model";
import { proper } from "../../types/shape";
import { inheritedMember } from "../classes/member-lookup";
import { receiverTypeInBody } from "../classes/receiver-types";
import { type Context, startRun } from "../context";
import { evaluateType } from "../declarations/annotations";
import { classOfScope } from "../declarations/class-handle";
import { implicitAttribute, implicitType } from "../declarations/module-members";
import { ALL_QUALIFIERS, peelQualifiers, type Qualifier } from "../declarations/qualifiers";
import { signatureOf } from "../declarations/signatures";
import { evaluateDeclaration } from "../declarations/variable-annotations";
import { foldConstant } from "./constants";

export interface VariableFacts {
  readonly qualifiers: readonly Qualifier[];
  /** A type is written for it. A bare `Final` or `ClassVar` is none. */
  readonly isAnnotated: boolean;
  readonly isFinal: boolean;
  readonly isClassVar: boolean;
  readonly isReadOnly: boolean;
  readonly hasValue: boolean;
  readonly finalValue: LiteralValue | undefined;
}

function makeFacts(
  qualifiers: readonly Qualifier[],
  isAnnotated: boolean,
  hasValue: boolean,
  finalValue?: LiteralValue,
): VariableFacts {
  const [isFinal, isClassVar, isReadOnly] = [
    // `ClassVar[Final[...]]` means something only in a dataclass, whose rule says so.
    qualifiers.includes("Final") && qualifiers[0] !== "ClassVar",
    qualifiers.includes("ClassVar"),
    qualifiers.includes("ReadOnly"),
  ];
  return { qualifiers, isAnnotated, isFinal, isClassVar, isReadOnly, hasValue, finalValue };
}

const UNANNOTATED = makeFacts(EMPTY, false, true);
const ANNOTATED = makeFacts(EMPTY, true, true);

export function isVariableDeclaration(declaration: Declaration | undefined): declaration is VariableDeclaration {
  return declaration?.kind === "Variable" || declaration?.kind === "Attribute";
}

/** The scope whose code holds the declaration. */
export function siteOf(symbol: PySymbol, declaration: Declaration): Scope {
  return declaration.kind === "Attribute" ? symbol.scope.handleOf(declaration.site) : symbol.scope;
}

/** The first one, unless that only assigns an inherited attribute which a later one annotates anew. */
export function definingDeclaration(symbol: PySymbol): Declaration | undefined {
  const { declarations } = symbol;
  const first: Declaration | undefined = declarations[0];
  if (first?.kind !== "Attribute") return first;
  const annotated = declarations.find((each) => each.kind === "Attribute" && each.assignment?.annotation !== undefined);
  if (annotated === undefined || annotated === first) return first;
  return inheritedMember(classOfScope(symbol.scope), symbol.name) === undefined ? first : annotated;
}

/** Infers nothing. */
export function variableFacts(symbol: PySymbol): VariableFacts {
  const first = definingDeclaration(symbol);
  if (first?.kind === "Parameter") return ANNOTATED;
  if (!isVariableDeclaration(first) || annotationOf(first) === undefined) return UNANNOTATED;
  return first.assignment === undefined ? ANNOTATED : annotatedFacts(symbol);
}

const annotatedFacts = memoize({
  name: "variable facts",
  compute(symbol: PySymbol): VariableFacts {
    const first = definingDeclaration(symbol);
    if (!isVariableDeclaration(first) || first.assignment?.annotation === undefined) return UNANNOTATED;
    const { annotation, value } = first.assignment;
    const ctx = startRun(siteOf(symbol, first));
    const { layers, inner } = peelQualifiers(ctx, annotation);
    if (layers.length === 0 && value !== undefined) return ANNOTATED;
    const qualifiers = layers.map(({ qualifier }) => qualifier);
    const finalValue = value && qualifiers.includes("Final") ? foldConstant(ctx, value) : undefined;
    return makeFacts(qualifiers, inner !== undefined, value !== undefined, finalValue);
  },
  onCycle: (): VariableFacts => UNANNOTATED,
});

function holds(outer: ast.Span | undefined, inner: ast.Span): boolean {
  return outer !== undefined && encloses(outer, inner);
}

interface Annotation {
  readonly node: ast.Expression;
  /** What it describes: the variable, or a tuple that holds it. */
  readonly target: ast.Expression;
}

function annotationOf({ statement, target }: VariableDeclaration): Annotation | undefined {
  if (statement.kind === "Assign") {
    if (statement.annotation === undefined) return undefined;
    const whole = statement.targets.find((each) => holds(each, target));
    return whole && { node: statement.annotation, target: whole };
  }
  if ((statement.kind !== "For" && statement.kind !== "With") || statement.typeComment === undefined) return undefined;
  const node = statement.typeComment;
  if (statement.kind === "For") return holds(statement.target, target) ? { node, target: statement.target } : undefined;
  const targets = statement.items.flatMap((item) => item.target ?? []);
  const index = targets.findIndex((each) => holds(each, target));
  const part: ast.Expression | undefined =
    targets.length === 1
      ? node
      : node.kind === "Tuple" && node.items.length === targets.length
        ? node.items[index]
        : undefined;
  return index >= 0 && part ? { node: part, target: targets[index] } : undefined;
}

/** The type that is written for a variable, if any. */
export function writtenType(symbol: PySymbol, declaration: VariableDeclaration): Type | undefined {
  const annotation = annotationOf(declaration);
  if (annotation === undefined) return undefined;
  const ctx = startRun(siteOf(symbol, declaration));
  if (annotation.target === declaration.target) return evaluateDeclaration(ctx, annotation.node, ALL_QUALIFIERS).type;
  let found: Type = ERROR_ANY;
  distributeType(annotation.target, evaluateTypeComment(ctx, annotation.node), (target, type) => {
    if (target === declaration.target) found = type;
  });
  return found;
}

/** A name that every module has, such as `__doc__`, keeps its type when the module assigns it. */
export function predefinedType(env: TypeEnvironment, { name, scope }: PySymbol): Type | undefined {
  const entity = scope.kind === "module" && name.startsWith("__") ? implicitAttribute(scope.module, name) : undefined;
  return entity?.kind === "Implicit" ? implicitType(env, entity) : undefined;
}

/** A comment on several targets may list their types as `int, str`. */
export function evaluateTypeComment(ctx: Context, node: ast.Expression): Type {
  if (node.kind === "Starred") return evaluateTypeComment(ctx, node.value);
  return node.kind === "Tuple"
    ? tuple(node.items.map((item) => evaluateTypeComment(ctx, item)))
    : evaluateType(ctx, node);
}

/** Gives each target in a tuple its part of a declared type. Returns false where their shapes differ. */
export function distributeType(
  target: ast.Expression,
  type: Type,
  visit: (target: ast.Expression, type: Type) => void,
): boolean {
  if (target.kind === "Starred") return distributeType(target.value, type, visit);
  if (target.kind !== "Tuple" && target.kind !== "List") {
    visit(target, type);
    return true;
  }
  const whole = proper(type);
  const parts = whole.kind === "Tuple" && whole.items.length === target.items.length ? whole.items : undefined;
  const results = target.items.map((item, index) => distributeType(item, parts?.[index] ?? ERROR_ANY, visit));
  return parts !== undefined && !results.includes(false);
}

/** The type of a parameter inside its function, where `*args` is a tuple and `**kwargs` a dict. */
export function parameterVariableType(env: TypeEnvironment, scope: Scope, index: number): Type {
  const { kind, type } = signatureOf(scope).parameters[index];
  if (kind !== "*args" && kind !== "**kwargs") return index === 0 ? receiverTypeInBody(scope, type) : type;
  if (type.kind === "ParamSpec") return type;
  if (type.kind !== "Unpack") return kind === "*args" ? tupleOf(env, type) : dictOf(env, strType(env), type);
  return type.inner.kind === "TypeVarTuple" ? tuple([type]) : type.inner;
}
