// An esbuild plugin that makes `for...of`, `const [first] =` and `flatMap` index arrays directly.
//
// A cold check is over before V8 has optimised most of the checker, and until then each of these allocates an iterator
// and one object per step. Other iterables keep the protocol, but a `break` no longer calls their `return`, so the
// plugin is for folders that hold no generators. V8's own `flatMap` calls into its runtime for every item.
// The tests load these folders through the same rewrite.
const { readFileSync } = require("node:fs");
const { parse } = require("@babel/parser");

const REWRITTEN = /\/daemon\/(checker|types|modules|graph|syntax)\/.*\.ts$/;
const AS_ARRAY = "__asArray";
const FLAT_MAP = "__flatMap";
const HELPERS = `
export function ${AS_ARRAY}(items) { return Array.isArray(items) ? items : [...items]; }
export function ${FLAT_MAP}(items, change) {
  const all = [];
  for (let index = 0; index < items.length; index++) {
    const part = change(items[index], index, items);
    if (Array.isArray(part)) for (let at = 0; at < part.length; at++) all.push(part[at]);
    else all.push(part);
  }
  return all;
}
`;
/** One module holds them, so that V8 optimises them once. */
const HELPERS_MODULE = "array-helpers";

function walk(node, visit) {
  visit(node);
  for (const child of Object.values(node)) {
    for (const item of Array.isArray(child) ? child : [child]) if (item?.type) walk(item, visit);
  }
}

const isPlainPattern = (node) =>
  node.type === "ArrayPattern" && node.elements.every((element) => element?.type !== "RestElement");

function rewrite(source, path) {
  const edits = [];
  const replace = (start, end, text) => edits.push({ start, end, text });
  const text = (node) => source.slice(node.start, node.end);
  const byIndex = ({ elements }) => `{ ${elements.flatMap((item, index) => (item ? `${index}: ${text(item)}` : []))} }`;

  function rewriteLoop({ start, left, right, body }) {
    const [items, index, iterator, item] = ["items", "index", "iterator", "item"].map((name) => `__${name}${start}`);
    const { id } = left.declarations[0];
    const binding = isPlainPattern(id) ? `${byIndex(id)} = ${AS_ARRAY}(${item})` : `${text(id)} = ${item}`;
    replace(start, right.start, `for (var ${item}, ${index} = 0, ${items} = (`);
    const step = `if (${iterator} === undefined) { if (${index} >= ${items}.length) break; ${item} = ${items}[${index}++]; }
      else { ${item} = ${iterator}.next(); if (${item}.done) break; ${item} = ${item}.value; }`;
    const choice = `${iterator} = Array.isArray(${items}) ? undefined : ${items}[Symbol.iterator]()`;
    replace(right.end, body.start, `), ${choice};;) { ${step} ${left.kind} ${binding}; `);
    replace(body.end, body.end, " }");
  }

  walk(
    parse(source, {
      sourceType: "module",
      plugins: ["typescript"],
      attachComment: false,
      createParenthesizedExpressions: true,
    }).program,
    (node) => {
      if (node.generator) throw new Error(`${path} holds a generator, which a rewritten loop would not close`);
      if (node.type === "ForOfStatement" && !node.await && node.left.declarations) rewriteLoop(node);
      if (node.type === "CallExpression" && node.callee.property?.name === "flatMap") {
        replace(node.start, node.start, `${FLAT_MAP}(`);
        replace(node.callee.object.end, node.arguments[0].start, ", ");
      }
      if (node.type !== "VariableDeclarator" || !node.init || !isPlainPattern(node.id)) return;
      replace(node.id.start, node.init.start, `${byIndex(node.id)} = ${AS_ARRAY}(`);
      replace(node.init.end, node.init.end, ")");
    },
  );
  let [result, done] = ["", 0];
  for (const edit of edits.sort((left, right) => left.start - right.start || left.end - right.end)) {
    result += source.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + source.slice(done);
}

/** For a file that is loaded alone, and so carries the helpers itself. */
exports.rewriteAlone = (source, path) =>
  REWRITTEN.test(path) ? rewrite(source, path) + HELPERS.replaceAll("export ", "") : source;

exports.indexArrays = {
  name: "index-arrays",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${HELPERS_MODULE}$`) }, ({ path }) => ({ path, namespace: path }));
    bundler.onLoad({ filter: /./, namespace: HELPERS_MODULE }, () => ({ contents: HELPERS }));
    bundler.onLoad({ filter: REWRITTEN }, ({ path }) => ({
      contents: `${rewrite(readFileSync(path, "utf8"), path)}\nimport { ${AS_ARRAY}, ${FLAT_MAP} } from "${HELPERS_MODULE}";\n`,
      loader: "ts",
    }));
  },
};
