// Generic traversal of the syntax tree.

import type { AnyNode, Block, Return, Statement } from "./tree";

type Visit = (child: AnyNode) => void;

function visitAll(nodes: readonly AnyNode[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) visit(nodes[index]);
}

/**
 * Visits a node's direct children in source order. Names that only label something (of attributes, keywords,
 * definitions, parameters, imports, captures, `global`) are not children; assignment and `:=` targets are.
 */
export function forEachChild(node: AnyNode, visit: Visit): void {
  switch (node.kind) {
    case "Name":
    case "Int":
    case "Float":
    case "Imaginary":
    case "Str":
    case "Bytes":
    case "Bool":
    case "None":
    case "Ellipsis":
    case "InvalidExpression":
    case "StarPattern":
    case "Pass":
    case "Break":
    case "Continue":
    case "Global":
    case "Nonlocal":
    case "ImportItem":
    case "InvalidStatement":
      break;
    case "Attribute":
      visit(node.object);
      break;
    case "Call":
      visit(node.callee);
      visitAll(node.args, visit);
      break;
    case "Argument":
    case "Starred":
    case "Await":
    case "YieldFrom":
    case "ValuePattern":
    case "ExpressionStatement":
      visit(node.value);
      break;
    case "Yield":
    case "Return":
      if (node.value) visit(node.value);
      break;
    case "FString":
      visitAll(node.fields, visit);
      break;
    case "FormatField":
      visit(node.value);
      visitAll(node.specFields, visit);
      break;
    case "Subscript":
      visit(node.object);
      visit(node.index);
      break;
    case "Slice":
      if (node.lower) visit(node.lower);
      if (node.upper) visit(node.upper);
      if (node.step) visit(node.step);
      break;
    case "Unary":
      visit(node.operand);
      break;
    case "Binary":
    case "Logical":
      visit(node.left);
      visit(node.right);
      break;
    case "Compare":
      visitAll(node.operands, visit);
      break;
    case "Conditional":
      visit(node.whenTrue);
      visit(node.test);
      visit(node.whenFalse);
      break;
    case "Walrus":
    case "AugmentedAssign":
      visit(node.target);
      visit(node.value);
      break;
    case "Lambda":
      visitAll(node.parameters, visit);
      visit(node.body);
      break;
    case "Tuple":
    case "List":
    case "Set":
    case "SequencePattern":
    case "Import":
    case "ImportFrom":
      visitAll(node.items, visit);
      break;
    case "Dict":
      visitAll(node.entries, visit);
      break;
    case "DictEntry":
      if (node.key) visit(node.key);
      visit(node.value);
      break;
    case "Comprehension":
      if (node.key) visit(node.key);
      visit(node.element);
      visitAll(node.clauses, visit);
      break;
    case "ForClause":
      visit(node.target);
      visit(node.iterable);
      visitAll(node.conditions, visit);
      break;
    case "AsPattern":
      if (node.pattern) visit(node.pattern);
      break;
    case "OrPattern":
      visitAll(node.alternatives, visit);
      break;
    case "MappingPattern":
      for (let index = 0; index < node.keys.length; index++) {
        visit(node.keys[index]);
        visit(node.values[index]);
      }
      break;
    case "ClassPattern":
      visit(node.class);
      visitAll(node.positional, visit);
      visitAll(node.keywordPatterns, visit);
      break;
    case "Assign":
      visitAll(node.targets, visit);
      if (node.annotation && !node.annotationIsComment) visit(node.annotation);
      if (node.value) visit(node.value);
      if (node.annotation && node.annotationIsComment) visit(node.annotation);
      break;
    case "TypeAlias":
      visitAll(node.typeParameters, visit);
      visit(node.value);
      break;
    case "Raise":
      if (node.exception) visit(node.exception);
      if (node.cause) visit(node.cause);
      break;
    case "Assert":
      visit(node.test);
      if (node.message) visit(node.message);
      break;
    case "Delete":
      visitAll(node.targets, visit);
      break;
    case "If":
      visitAll(node.branches, visit);
      visitAll(node.orElse, visit);
      break;
    case "IfBranch":
      visit(node.test);
      visitAll(node.body, visit);
      break;
    case "While":
      visit(node.test);
      visitAll(node.body, visit);
      visitAll(node.orElse, visit);
      break;
    case "For":
      visit(node.target);
      visit(node.iterable);
      if (node.typeComment) visit(node.typeComment);
      visitAll(node.body, visit);
      visitAll(node.orElse, visit);
      break;
    case "With":
      visitAll(node.items, visit);
      if (node.typeComment) visit(node.typeComment);
      visitAll(node.body, visit);
      break;
    case "WithItem":
      visit(node.manager);
      if (node.target) visit(node.target);
      break;
    case "Try":
      visitAll(node.body, visit);
      visitAll(node.handlers, visit);
      visitAll(node.orElse, visit);
      visitAll(node.finalBody, visit);
      break;
    case "ExceptHandler":
      if (node.type) visit(node.type);
      visitAll(node.body, visit);
      break;
    case "Match":
      visit(node.subject);
      visitAll(node.cases, visit);
      break;
    case "MatchCase":
      visit(node.pattern);
      if (node.guard) visit(node.guard);
      visitAll(node.body, visit);
      break;
    case "Parameter":
      if (node.annotation) visit(node.annotation);
      if (node.default) visit(node.default);
      break;
    case "TypeParameter":
      if (node.bound) visit(node.bound);
      if (node.default) visit(node.default);
      break;
    case "FunctionDef":
      visitAll(node.decorators, visit);
      visitAll(node.typeParameters, visit);
      visitAll(node.parameters, visit);
      if (node.returns) visit(node.returns);
      visitAll(node.body, visit);
      break;
    case "ClassDef":
      visitAll(node.decorators, visit);
      visitAll(node.typeParameters, visit);
      visitAll(node.args, visit);
      visitAll(node.body, visit);
      break;
    default:
      node satisfies never;
  }
}

/** Visits a compound statement's own blocks in source order. An absent `else` or `finally` is left out. */
export function forEachBlock(statement: Statement, visit: (block: Block) => void): void {
  switch (statement.kind) {
    case "FunctionDef":
    case "ClassDef":
    case "With":
      visit(statement.body);
      break;
    case "If":
      for (const branch of statement.branches) visit(branch.body);
      if (statement.orElse.length > 0) visit(statement.orElse);
      break;
    case "While":
    case "For":
      visit(statement.body);
      if (statement.orElse.length > 0) visit(statement.orElse);
      break;
    case "Try":
      visit(statement.body);
      for (const handler of statement.handlers) visit(handler.body);
      if (statement.orElse.length > 0) visit(statement.orElse);
      if (statement.finalBody.length > 0) visit(statement.finalBody);
      break;
    case "Match":
      for (const matchCase of statement.cases) visit(matchCase.body);
      break;
  }
}

/** The `return` statements of one function. */
export function returnsIn(block: Block, found: Return[] = []): Return[] {
  for (const statement of block) {
    if (statement.kind === "Return") found.push(statement);
    else if (statement.kind !== "FunctionDef" && statement.kind !== "ClassDef")
      forEachBlock(statement, (inner) => void returnsIn(inner, found));
  }
  return found;
}
