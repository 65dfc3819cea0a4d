// Which statements of a scope assign, test or fill which references. It is pure syntax, built once for each outline.

import type { Bindings } from "../../modules/binder";
import type { ScopeOutline } from "../../modules/outline";
import type * as ast from "../../syntax/tree";
import { forEachBlock, forEachChild } from "../../syntax/walk";

/** Spells a reference: `a`, `a.b`, or `a[]` for any item of `a`. */
export function referenceKey(node: ast.AnyNode): string | undefined {
  if (node.kind === "Name") return node.id;
  if (node.kind === "Walrus") return node.target.id;
  if (node.kind !== "Attribute" && node.kind !== "Subscript") return undefined;
  const object = referenceKey(node.object);
  return object && (node.kind === "Attribute" ? `${object}.${node.name.id}` : `${object}[]`);
}

/** The parts of a statement that run apart from its blocks. */
function ownParts(statement: ast.Statement): readonly (ast.AnyNode | undefined)[] {
  switch (statement.kind) {
    case "If":
      return statement.branches.map(({ test }) => test);
    case "While":
      return [statement.test];
    case "For":
      return [statement.target, statement.iterable];
    case "With":
      return statement.items;
    case "Try":
      return statement.handlers.map(({ type }) => type);
    case "Match":
      return [statement.subject, ...statement.cases.flatMap(({ pattern, guard }) => [pattern, guard])];
    case "FunctionDef":
    case "ClassDef":
      return statement.decorators;
    default:
      return [statement];
  }
}

/** Visits every node of a statement outside its blocks. */
export function forEachOwnNode(statement: ast.Statement, visit: (node: ast.AnyNode) => void): void {
  const pending = ownParts(statement).filter((part) => part !== undefined);
  const add = (child: ast.AnyNode): void => void pending.push(child);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visit(node);
    forEachChild(node, add);
  }
}

const FILLING_METHODS = new Set(["append", "extend", "add", "discard", "update"]);

type StatementsByKey = Map<string, ast.Statement[]>;

function file(table: StatementsByKey, key: string | undefined, statement: ast.Statement): void {
  if (key === undefined) return;
  const earlier = table.get(key);
  if (earlier === undefined) table.set(key, [statement]);
  else if (earlier[earlier.length - 1] !== statement) earlier.push(statement);
}

export class StatementIndex {
  /** The compound statement around each statement. */
  readonly parents = new Map<ast.Statement, ast.Statement | undefined>();
  readonly writes: StatementsByKey = new Map();
  /** By the attribute's name alone. */
  readonly attributeWrites: StatementsByKey = new Map();
  readonly tests: StatementsByKey = new Map();
  readonly breaks: ast.Break[] = [];
  /** The name of the first parameter of the method that this scope is or lies in. */
  readonly receiver: string | undefined;
  private methodCalls: StatementsByKey | undefined = undefined;

  constructor(outline: ScopeOutline) {
    let method = outline;
    while (method.kind === "function" && method.parent?.kind === "function") method = method.parent;
    const { node, parent } = method;
    this.receiver = node?.kind === "FunctionDef" && parent?.kind === "class" ? node.parameters[0]?.name.id : undefined;
    this.addBlock(outline.body, undefined);
    for (const [name, declarations] of outline.bindings.names) {
      const filed = new Set(this.writes.get(name));
      for (const { kind, statement } of declarations) {
        const isFiled = kind === "Attribute" || kind === "Parameter" || filed.has(statement);
        if (!isFiled) file(this.writes, name, statement);
      }
    }
  }

  /** The statements that may put something into the container that the reference holds. */
  fillers(key: string): ast.Statement[] {
    return [...(this.writes.get(`${key}[]`) ?? []), ...this.callsOn(key), ...this.callsOn(`${key}[]`)];
  }

  /** Whether a statement from this offset on does more with the reference than assign it or ask what is `in` it. */
  isReadAfter(key: string, offset: number): boolean {
    let isRead = false;
    for (const statement of this.parents.keys()) {
      if (statement.start <= offset) continue;
      const targets: ast.AnyNode[] = statement.kind === "Assign" ? [...statement.targets] : [];
      forEachOwnNode(statement, (node) => {
        if (node.kind === "Compare" && node.operators[0].endsWith("in") && node.operands[1].kind === "Name")
          targets.push(node.operands[1]);
        isRead ||= referenceKey(node) === key && !targets.includes(node);
      });
    }
    return isRead;
  }

  private callsOn(key: string): readonly ast.Statement[] {
    if (this.methodCalls === undefined) {
      const table: StatementsByKey = new Map();
      for (const statement of this.parents.keys()) {
        forEachOwnNode(statement, (node) => {
          if (node.kind === "Call" && node.callee.kind === "Attribute" && FILLING_METHODS.has(node.callee.name.id))
            file(table, referenceKey(node.callee.object), statement);
        });
      }
      this.methodCalls = table;
    }
    return this.methodCalls.get(key) ?? [];
  }

  private addBlock(block: ast.Block, parent: ast.Statement | undefined): void {
    for (const statement of block) {
      this.parents.set(statement, parent);
      this.addStatement(statement);
      if (statement.kind !== "FunctionDef" && statement.kind !== "ClassDef")
        forEachBlock(statement, (inner) => this.addBlock(inner, statement));
    }
  }

  private addStatement(statement: ast.Statement): void {
    switch (statement.kind) {
      case "Assign":
      case "Delete":
        for (const target of statement.targets) this.addTarget(target, statement);
        break;
      case "AugmentedAssign":
      case "For":
        this.addTarget(statement.target, statement);
        break;
      case "With":
        for (const { target } of statement.items) if (target) this.addTarget(target, statement);
        break;
      case "If":
        for (const { test } of statement.branches) this.addTest(test, statement);
        break;
      case "While":
      case "Assert":
        this.addTest(statement.test, statement);
        break;
      case "Match":
        this.addTest(statement.subject, statement);
        for (const { guard } of statement.cases) if (guard) this.addTest(guard, statement);
        break;
      case "Break":
        this.breaks.push(statement);
        break;
      default:
    }
  }

  private addTarget(target: ast.Expression, statement: ast.Statement): void {
    if (target.kind === "Starred") this.addTarget(target.value, statement);
    else if (target.kind === "Tuple" || target.kind === "List")
      for (const item of target.items) this.addTarget(item, statement);
    else file(this.writes, referenceKey(target), statement);
    if (target.kind === "Attribute") file(this.attributeWrites, target.name.id, statement);
  }

  private addTest(test: ast.Expression, statement: ast.Statement): void {
    let rest = test;
    for (; rest.kind === "Logical"; rest = rest.right) this.addTest(rest.left, statement);
    for (const operand of narrowedOperands(rest)) this.addTest(operand, statement);
    file(this.tests, referenceKey(rest), statement);
    // A test of `a.tag` may narrow `a`, unless that is a method's receiver, which nearly every test mentions.
    while (rest.kind === "Attribute" || rest.kind === "Subscript") {
      rest = rest.object;
      if (rest.kind !== "Name" || rest.id !== this.receiver) file(this.tests, referenceKey(rest), statement);
    }
  }
}

function narrowedOperands(test: ast.Expression): readonly ast.Expression[] {
  switch (test.kind) {
    case "Unary":
      return [test.operand];
    case "Compare":
      return test.operands;
    case "Tuple":
      return test.items;
    case "Walrus":
      return [test.value];
    case "Call":
      return test.args.length > 0 ? [test.args[0].value] : [];
    default:
      return [];
  }
}

/** No answer can depend on it: an index follows from a scope's nodes alone, as its bindings do, and is found by those. */
const indexes = new WeakMap<Bindings, StatementIndex>();

export function statementIndex(outline: ScopeOutline): StatementIndex {
  let index = indexes.get(outline.bindings);
  if (index === undefined) {
    index = new StatementIndex(outline);
    indexes.set(outline.bindings, index);
  }
  return index;
}

/** Whether two places lie in different branches of one `if`, loop or `try`. */
export function areAlternatives(body: ast.Block, first: ast.Span, second: ast.Span): boolean {
  const covers = (from: ast.Span, to: ast.Span, place: ast.Span): boolean =>
    from.start <= place.start && place.end <= to.end;
  const statement = body.find((each) => covers(each, each, first));
  if (statement === undefined || !covers(statement, statement, second)) return false;
  const blocks: ast.Block[] = [];
  forEachBlock(statement, (block) => void blocks.push(block));
  const [one, other] = [first, second].map((place) =>
    blocks.find((block) => block.length > 0 && covers(block[0], block[block.length - 1], place)),
  );
  if (one === undefined || other === undefined) return false;
  if (one === other) return areAlternatives(one, first, second);
  return statement.kind === "Try" ? other !== statement.finalBody : statement.kind !== "Match";
}
