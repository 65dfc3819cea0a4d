// State that outlives a program is how a warm answer comes to differ from a cold one, so the core may have none.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";

const DAEMON = join(__dirname, "../../daemon");
const LAYERS = ["graph", "types", "modules", "checker"];

/** Each with the reason why no answer can depend on it. */
const ALLOWED = {
  "graph/cycles.ts NO_CELLS": "a shared empty list, which is replaced and never written to",
  "modules/module.ts typeshedOutlines": "the syntax of text that is fixed at build time",
  "checker/variables/statement-index.ts indexes":
    "a pure function of a scope's nodes, found by the identity of its bindings",
};

const WRITING_METHODS = /^(?:set|add|delete|clear|push|pop|shift|unshift|splice|sort|reverse|fill)$/;

function nodesIn(node, isInFunction = false, found = []) {
  if (node.type) found.push({ node, isInFunction });
  const opensFunction = node.type !== undefined && /Function|Method|^ClassProperty$/.test(node.type);
  for (const key in node)
    if (typeof node[key] === "object" && node[key] && key !== "loc")
      nodesIn(node[key], isInFunction || opensFunction, found);
  return found;
}

const rootName = (node) => (node.type === "MemberExpression" ? rootName(node.object) : node.name);

function nameWrittenBy(node) {
  if (node.type === "CallExpression" && WRITING_METHODS.test(node.callee.property?.name)) return rootName(node.callee);
  const isUpdate = node.type === "UpdateExpression" || node.operator === "delete";
  const target = node.type === "AssignmentExpression" ? node.left : isUpdate ? node.argument : undefined;
  return target?.type === "MemberExpression" ? rootName(target) : undefined;
}

/** An empty collection is there to be filled, if only under another name, unless its type forbids that. */
function isEmptyCollection({ id, init }, source) {
  const contents = init?.elements ?? (/^(?:Weak)?(?:Map|Set)$/.test(init?.callee?.name) ? init.arguments : undefined);
  const type = source.slice(id.start, id.end).replace(/^\w+:? */, "");
  return contents?.length === 0 && !/^readonly/i.test(type) && !source.includes(`type ${type} = Readonly`);
}

function stateIn(source) {
  const { program } = parse(source, { sourceType: "module", plugins: ["typescript"], attachComment: false });
  const nodes = nodesIn(program);
  const written = new Set(nodes.map(({ node, isInFunction }) => (isInFunction ? nameWrittenBy(node) : undefined)));
  const variables = program.body
    .map((statement) => statement.declaration ?? statement)
    .flatMap(({ kind, declarations = [] }) =>
      declarations.filter(
        (one) => kind !== "const" || written.has(one.id.name ?? "") || isEmptyCollection(one, source),
      ),
    );
  const statics = nodes.filter(({ node }) => node.type === "ClassProperty" && node.static);
  return [...variables.map(({ id }) => id.name), ...statics.map(({ node }) => node.key.name)];
}

test.each([
  ["let count = 0;", ["count"]],
  ["export const cache = new Map<string, number>();", ["cache"]],
  ["const stack: string[] = [];", ["stack"]],
  ["const seen = new Set([1]); function note() { seen.add(2); }", ["seen"]],
  ["const state = { depth: 0 }; const enter = () => state.depth++;", ["state"]],
  ["class Types { static made = 0; }", ["made"]],
  ["const NONE: ReadonlySet<string> = new Set(); const NAMES = new Set(['a']); NAMES.add('b');", []],
  ["function count() { let total = 0; const seen = new Set(); seen.add(total++); }", []],
])("%s holds the state %j", (source, names) => {
  expect(stateIn(source)).toEqual(names);
});

test("the core holds no state outside a program but what is listed", () => {
  const found = LAYERS.flatMap((layer) =>
    readdirSync(join(DAEMON, layer), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) =>
        stateIn(readFileSync(join(DAEMON, layer, file), "utf8")).map((name) => `${layer}/${file} ${name}`),
      ),
  );
  expect(found.sort()).toEqual(Object.keys(ALLOWED).sort());
});
