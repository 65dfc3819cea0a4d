// Helpers for the parser's tests.

import { LineMap } from "../../../daemon/syntax/lines";
import { parseModule } from "../../../daemon/syntax/parser";
import type { AnyNode } from "../../../daemon/syntax/tree";
import { forEachChild } from "../../../daemon/syntax/walk";

export function parse(text: string, minor = 14, isStub = false) {
  return parseModule(text, { pythonVersion: [3, minor], isStub });
}

export function problemLines(text: string, minor = 14) {
  const lines = new LineMap(text);
  return parse(text, minor).problems.map((problem) => lines.lineOf(problem.start));
}

export function childrenOf(node: AnyNode) {
  const children: AnyNode[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** `Kind(children)`, with an operator in place of its kind and a name or number as itself. */
export function outline(node: AnyNode): string {
  if (node.kind === "Name") return node.id;
  if (node.kind === "Int") return String(node.value);
  if (node.kind === "ExpressionStatement") return outline(node.value);
  if (node.kind === "InvalidStatement") return `Invalid<${node.binds.map(outline).join(" ")}>`;
  const head = "operator" in node ? node.operator : node.kind;
  const children = childrenOf(node);
  return children.length > 0 ? `${head}(${children.map(outline).join(" ")})` : head;
}

export function outlineOf(text: string) {
  return parse(text).body.map(outline).join("; ");
}
