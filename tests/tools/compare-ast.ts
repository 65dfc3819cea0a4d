// Holds our parser against the `ast` of the `python3` on PATH: the same nodes with the same spans in a valid file,
// and the first problem on the same line in an invalid one.
// Usage: npm run compare-ast -- [--every N] [PATH...]. With no path: the standard library and site-packages.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { decodeSource } from "../../daemon/syntax/decode";
import { LineMap } from "../../daemon/syntax/lines";
import { parseModule } from "../../daemon/syntax/parser";
import type { AnyNode, SourceTree, Span } from "../../daemon/syntax/tree";
import { forEachChild } from "../../daemon/syntax/walk";

interface PythonReading {
  path: string;
  minor: number;
  spans?: string[];
  hasTypeComments?: boolean;
  errorLine?: number;
  error?: string;
}

const COMPREHENSIONS = { list: "ListComp", set: "SetComp", dict: "DictComp", generator: "GeneratorExp" };

/** Python's name for each kind that it calls otherwise. An empty one has no positioned node there. */
const PYTHON_KINDS: Partial<Record<AnyNode["kind"], string>> = {
  Float: "Constant",
  Imaginary: "Constant",
  Str: "Constant",
  Bytes: "Constant",
  Bool: "Constant",
  None: "Constant",
  Ellipsis: "Constant",
  Unary: "UnaryOp",
  Binary: "BinOp",
  Logical: "BoolOp",
  Conditional: "IfExp",
  Walrus: "NamedExpr",
  ExpressionStatement: "Expr",
  AugmentedAssign: "AugAssign",
  ImportItem: "alias",
  Parameter: "arg",
  AsPattern: "MatchAs",
  OrPattern: "MatchOr",
  SequencePattern: "MatchSequence",
  StarPattern: "MatchStar",
  MappingPattern: "MatchMapping",
  ClassPattern: "MatchClass",
  DictEntry: "",
  ForClause: "",
  FormatField: "",
  IfBranch: "",
  WithItem: "",
  MatchCase: "",
};

function pythonLabel(node: AnyNode): string {
  switch (node.kind) {
    case "Name":
      return `Name ${node.id}`;
    case "Int":
      return BigInt(node.value) < 2n ** 4095n ? `Constant ${node.value}` : "Constant";
    case "FString":
      return node.isTemplate ? "TemplateStr" : "JoinedStr";
    case "Comprehension":
      return COMPREHENSIONS[node.form];
    case "Argument":
      return node.form === "positional" ? "" : node.form === "*" ? "Starred" : "keyword";
    case "Assign":
      return node.annotation && !node.annotationIsComment ? "AnnAssign" : "Assign";
    case "TypeParameter":
      return node.parameterKind;
    case "ValuePattern":
      return node.value.kind === "None" || node.value.kind === "Bool" ? "MatchSingleton" : "MatchValue";
    default:
      return PYTHON_KINDS[node.kind] ?? node.kind;
  }
}

/** Python keeps a type comment as text. */
function commentTypes(node: AnyNode): unknown[] {
  if (node.kind === "Assign" && node.annotationIsComment) return [node.annotation];
  if (node.kind === "Parameter" && node.annotation && node.annotation.end > node.end) return [node.annotation];
  if (node.kind === "FunctionDef" && node.annotationsAreComments) return [node.returns];
  return node.kind === "For" || node.kind === "With" ? [node.typeComment] : [];
}

function ourSpans(tree: SourceTree, lines: LineMap, readsFields: boolean): string[] {
  const spans: string[] = [];
  const position = (offset: number) => `${lines.lineOf(offset)}:${lines.byteColumnOf(offset)}`;
  const note = (span: Span, label: string) => spans.push(`${position(span.start)}-${position(span.end)} ${label}`);
  const flattened = new Set<AnyNode>();
  const pending: AnyNode[] = [...tree.body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const label = pythonLabel(node);
    if (label !== "" && !flattened.has(node)) note(node, label);
    if (node.kind === "Logical" && node.right.kind === "Logical") {
      if (node.right.operator === node.operator && node.right.end === node.end) flattened.add(node.right);
    } else if (node.kind === "If") {
      for (const branch of node.branches.slice(1)) note({ start: branch.start, end: node.end }, "If");
    } else if (node.kind === "TypeAlias") note(node.name, pythonLabel(node.name));
    if (label === "MatchSingleton" || (node.kind === "FString" && !readsFields)) continue;
    const skipped = commentTypes(node);
    forEachChild(node, (child) => skipped.includes(child) || pending.push(child));
  }
  return spans;
}

function findDifference(python: PythonReading): string | undefined {
  const { text, problem: undecodable } = decodeSource(readFileSync(python.path));
  if (undecodable) return python.spans && undecodable;
  // Python refuses a UTF-8 mark beside another coding line, where we trust the mark.
  if (python.error?.includes("with BOM")) return undefined;
  const tree = parseModule(text, { pythonVersion: [3, python.minor], isStub: false });
  const lines = new LineMap(text);
  const problem = tree.problems.find(({ isInComment }) => !isInComment);
  const ourProblem = problem ? `line ${lines.lineOf(problem.start)}: ${problem.message}` : "no problem";
  if (!python.spans) {
    return problem && lines.lineOf(problem.start) === python.errorLine
      ? undefined
      : `${ourProblem}; Python: ${python.error}`;
  }
  if (problem) return `${ourProblem}; Python: no problem`;
  // A type comment extends its statement, so where Python read none, only the starts compare.
  const comparable = (spans: string[]) =>
    (python.hasTypeComments ? spans : spans.map((span) => span.replace(/-\S+/, ""))).sort();
  const ours = comparable(ourSpans(tree, lines, python.minor >= 12));
  const theirs = comparable(python.spans);
  const index = theirs.findIndex((span, at) => span !== ours[at]);
  if (index >= 0) return `${ours[index]}; Python: ${theirs[index]}`;
  return ours.length > theirs.length ? `${ours[theirs.length]}; Python: nothing` : undefined;
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { every: { type: "string", default: "1" } },
  });
  const python = spawn("python3", ["tests/tools/ast-spans.py", values.every, ...positionals], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(python, "close");
  const counts = { valid: 0, invalid: 0, nodes: 0, different: 0 };
  for await (const line of createInterface({ input: python.stdout })) {
    const reading: PythonReading = JSON.parse(line);
    counts[reading.spans ? "valid" : "invalid"]++;
    counts.nodes += reading.spans?.length ?? 0;
    const difference = findDifference(reading);
    if (difference === undefined) continue;
    counts.different++;
    console.log(`${reading.path}: ${difference}`);
  }
  const [status] = await closed;
  console.log(
    `${counts.valid} valid files (${counts.nodes} nodes), ${counts.invalid} invalid; ${counts.different} differ`,
  );
  process.exitCode = status === 0 && counts.different === 0 && counts.valid + counts.invalid > 0 ? 0 : 1;
}

main();
