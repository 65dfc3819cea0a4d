// Finds the places in a file that can be asked about: expressions, and the names that label other nodes.

import type { Module } from "../modules/module";
import type { OutlineSource } from "../modules/outline";
import type { Scope } from "../modules/scope";
import { endsModule, possibleBlocks, staticTruth } from "../modules/static-conditions";
import { dottedName } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { forEachChild } from "../syntax/walk";

export interface Site {
  readonly node: ast.Expression;
  /**
   * A `label` is the name of `parent`: a definition, parameter, keyword, import or capture. A `string` is a name within
   * `parent`, such as an item of `__all__`; only `names.ts` finds those.
   */
  readonly role: "value" | "annotation" | "label" | "string";
  readonly parent: Place;
  /** The scope whose code it is, and the definition whose header holds it. Lenient ones, where a check skips the code. */
  readonly scope: Scope;
  readonly headerOf: Scope | undefined;
}

/** A node with the way down to it. */
export interface Place {
  readonly node: ast.AnyNode;
  readonly parent: Place | undefined;
  readonly scope: Scope;
  readonly headerOf: Scope | undefined;
  readonly isAnnotation: boolean;
}

const EXPRESSION_KINDS: Readonly<Record<ast.Expression["kind"], string>> = {
  Name: "NameExpr",
  Int: "IntExpr",
  Float: "FloatExpr",
  Imaginary: "ComplexExpr",
  Str: "StrExpr",
  Bytes: "BytesExpr",
  Bool: "NameExpr",
  None: "NameExpr",
  Ellipsis: "EllipsisExpr",
  FString: "CallExpr",
  Attribute: "MemberExpr",
  Subscript: "IndexExpr",
  Slice: "SliceExpr",
  Call: "CallExpr",
  Unary: "UnaryExpr",
  Binary: "OpExpr",
  Logical: "OpExpr",
  Compare: "ComparisonExpr",
  Conditional: "ConditionalExpr",
  Walrus: "AssignmentExpr",
  Lambda: "LambdaExpr",
  Tuple: "TupleExpr",
  List: "ListExpr",
  Set: "SetExpr",
  Dict: "DictExpr",
  Comprehension: "GeneratorExpr",
  Starred: "StarExpr",
  Await: "AwaitExpr",
  Yield: "YieldExpr",
  YieldFrom: "YieldFromExpr",
  InvalidExpression: "TempNode",
};
const COMPREHENSION_KINDS = { list: "ListComprehension", set: "SetComprehension", dict: "DictionaryComprehension" };

/** The name that dmypy gives to this kind of expression. */
export function kindName(node: ast.Expression): string {
  return node.kind === "Comprehension" && node.form !== "generator"
    ? COMPREHENSION_KINDS[node.form]
    : EXPRESSION_KINDS[node.kind];
}

function isExpression(node: ast.AnyNode): node is ast.Expression {
  return node.kind in EXPRESSION_KINDS && node.kind !== "InvalidExpression";
}

/** The sites within the spans that `enters` accepts, outer ones first. A query passes the `source` that it has read. */
export function sitesIn(module: Module, enters: (span: ast.Span) => boolean, source = module.outline.source): Site[] {
  const { tree } = source;
  const sites: Site[] = [];
  const waiting = topLevelPlaces(module, source, enters).reverse();
  for (let place = waiting.pop(); place !== undefined; place = waiting.pop()) {
    const { node, parent, scope, headerOf } = place;
    if (parent && isExpression(node)) {
      sites.push({ node, role: place.isAnnotation ? "annotation" : "value", parent, scope, headerOf });
    }
    for (const name of labelsOf(node)) {
      if (enters(name)) sites.push({ node: name, role: "label", parent: place, scope, headerOf });
    }
    for (const child of childrenOf(place, tree.text, enters).reverse()) waiting.push(child);
  }
  return sites;
}

function topLevelPlaces(
  module: Module,
  { tree, conditions }: OutlineSource,
  enters: (span: ast.Span) => boolean,
): Place[] {
  const end = tree.body.find((statement) => endsModule(statement, conditions))?.end ?? Infinity;
  return tree.body
    .filter((node) => enters(extentOf(node)))
    .map((node) => {
      const scope = node.start < end ? module.scope : lenientScope(module.scope);
      return { node, parent: undefined, scope, headerOf: undefined, isAnnotation: false };
    });
}

/** Its counterpart in `Module.lenient`. */
export function lenientScope(scope: Scope): Scope {
  const { module, parent } = scope;
  if (module.strict) return scope;
  // `childAt` takes the outline to have been read.
  if (parent === undefined) return module.lenient.scope.handleOf(module.lenient.outline);
  return lenientScope(parent).childAt(scope.header)!;
}

export function lenientSite(site: Site): Site {
  return { ...site, scope: lenientScope(site.scope), headerOf: site.headerOf && lenientScope(site.headerOf) };
}

/** The site of an expression that stands directly in `parent`, or deeper down in the same scope. */
export function siteIn(parent: Place, node: ast.Expression, near: Site): Site {
  return { node, role: "value", parent, scope: near.scope, headerOf: near.headerOf };
}

/** A node's own span leaves out its decorators, its default and its type comment. */
function extentOf(node: ast.AnyNode): ast.Span {
  if ("headerStart" in node) return { start: node.headerStart, end: node.end };
  if (node.kind !== "Parameter" && node.kind !== "Assign") return node;
  const defaultEnd = node.kind === "Parameter" ? (node.default?.end ?? 0) : 0;
  return { start: node.start, end: Math.max(node.end, node.annotation?.end ?? 0, defaultEnd) };
}

function childrenOf(parent: Place, text: string, enters: (span: ast.Span) => boolean): Place[] {
  const { node, scope } = parent;
  const nodes: ast.AnyNode[] = node.kind === "Str" && parent.isAnnotation ? namesInQuotedType(node, text) : [];
  forEachChild(node, (child) => nodes.push(child));
  const isDefinition = node.kind === "FunctionDef" || node.kind === "ClassDef" || node.kind === "TypeAlias";
  const own = isDefinition ? scope.childAt(node) : undefined;
  if (isDefinition && own === undefined) return [];
  const body = new Set<ast.AnyNode>(isDefinition && node.kind !== "TypeAlias" ? node.body : []);
  const isRuledOut = ruledOutIn(parent);
  return nodes
    .filter((child) => enters(extentOf(child)))
    .map((child) => ({
      node: child,
      parent,
      scope: own && body.has(child) ? own : isRuledOut?.(child) ? lenientScope(scope) : scope,
      headerOf: body.has(child) ? undefined : (own ?? parent.headerOf),
      isAnnotation: isAnnotation(child, parent),
    }));
}

/** Tells which children static conditions rule out, for a node that can have such. */
function ruledOutIn({ node, scope }: Place): ((child: ast.AnyNode) => boolean) | undefined {
  if (node.kind !== "If" && node.kind !== "IfBranch" && node.kind !== "MatchCase") return undefined;
  const { conditions } = scope.module;
  if (node.kind === "If") {
    const possible = possibleBlocks(node, conditions);
    const last = node.branches.find(({ body }) => body === possible.at(-1));
    return last && ((child) => child.start > last.start);
  }
  const test = node.kind === "IfBranch" ? node.test : node.guard;
  return test && staticTruth(test, conditions) === false ? (child) => child.start >= test.end : undefined;
}

function isAnnotation(child: ast.AnyNode, { node, parent, isAnnotation: isInside }: Place): boolean {
  switch (node.kind) {
    case "Assign":
    case "Parameter":
      return child === node.annotation;
    case "FunctionDef":
      return child === node.returns;
    case "For":
    case "With":
      return child === node.typeComment;
    case "TypeAlias":
    case "TypeParameter":
      return true;
    case "Subscript":
      return isInside && !(child === node.index && isSubscriptOf(node, "Literal"));
    case "Tuple":
      return isInside && (child === node.items[0] || child.kind !== "Str" || !isSubscriptOf(parent?.node, "Annotated"));
    default:
      return isInside && node.kind !== "Call";
  }
}

function isSubscriptOf(node: ast.AnyNode | undefined, form: string): boolean {
  return node?.kind === "Subscript" && dottedName(node.object)?.split(".").at(-1) === form;
}

function labelsOf(node: ast.AnyNode): readonly ast.Name[] {
  switch (node.kind) {
    case "FunctionDef":
    case "ClassDef":
    case "TypeAlias":
    case "Parameter":
    case "TypeParameter":
    case "Argument":
    case "ExceptHandler":
    case "AsPattern":
    case "StarPattern":
      return node.name ? [node.name] : [];
    case "MappingPattern":
      return node.rest ? [node.rest] : [];
    case "ClassPattern":
      return node.keywords;
    case "Global":
    case "Nonlocal":
      return node.names;
    case "ImportFrom":
      return node.module;
    case "ImportItem":
      return node.alias ? [...node.path, node.alias] : node.path;
    default:
      return [];
  }
}

/** The parser gives every part of a quoted annotation the whole string's span, so its names are placed here. */
export function namesInQuotedType({ start, end, value }: ast.Str, text: string): ast.Expression[] {
  const written = text.slice(start, end);
  // A string in several pieces is read as written, with its quotes blanked.
  const shift = Math.max(written.indexOf(value, 1), 0);
  const inner = shift > 0 ? value : written.replace(/\b[ru](?=['"])|['"]|\\.|#.*/gi, (part) => " ".repeat(part.length));
  const holdsValues = /\b(?:Literal|Annotated)\[/.test(inner);
  const plain = holdsValues ? inner.replace(/'[^']*'|"[^"]*"/g, (part) => " ".repeat(part.length)) : inner;
  const dottedNames = /(?<![\p{ID_Continue}.])[\p{ID_Start}_](?:\.?\p{ID_Continue})*/gu;
  return [...plain.matchAll(dottedNames)].flatMap(({ 0: dotted, index }) => {
    if (plain[index + dotted.length] === "=" || dotted === "None") return [];
    let expression: ast.Expression | undefined;
    let at = start + shift + index;
    for (const id of dotted.split(".")) {
      const name: ast.Name = { kind: "Name", start: at, end: at + id.length, id: id.normalize("NFKC") };
      expression = expression
        ? { kind: "Attribute", start: expression.start, end: name.end, object: expression, name }
        : name;
      at = name.end + 1;
    }
    return expression ?? [];
  });
}

/** The name that a site ends in, if it is a name or an attribute. */
export function nameOf({ node }: Site): ast.Name | undefined {
  if (node.kind === "Attribute") return node.name;
  return node.kind === "Name" ? node : undefined;
}

/** Set where the site is the name in a `def` or `class`. */
export function scopeDefinedAt({ role, parent: { node }, scope }: Site): Scope | undefined {
  return role === "label" && (node.kind === "FunctionDef" || node.kind === "ClassDef")
    ? scope.childAt(node)
    : undefined;
}

export function isCallee({ node, parent }: Site): boolean {
  return parent.node.kind === "Call" && parent.node.callee === node;
}

/** The units that may have inferred it, the likelier first. A header's defaults and decorators belong to different ones. */
export function unitsAround({ scope, headerOf, role, parent }: Site): Scope[] {
  let unit = scope.module.scope;
  for (let outer: Scope | undefined = scope; outer !== undefined; outer = outer.parent) {
    if (outer.kind === "function") unit = outer;
  }
  const isInOwnHeader = unit.kind === "module" && headerOf?.kind === "function";
  if (!isInOwnHeader) return [unit];
  return role === "label" && parent.node.kind === "Parameter" ? [headerOf] : [headerOf, unit];
}
