// Lets jest load TypeScript. Loops are rewritten as in the bundle. esbuild only strips the types:
// `npm run typecheck` checks them.
const { transformSync } = require("esbuild");
const { compilerOptions } = require("../tsconfig.json");
const { rewriteAlone } = require("./index-arrays.cjs");

exports.process = (source, path) =>
  transformSync(rewriteAlone(source, path), {
    loader: "ts",
    format: "cjs",
    target: "node20",
    sourcefile: path,
    sourcemap: true,
    supported: { "dynamic-import": false },
    tsconfigRaw: { compilerOptions },
  });
