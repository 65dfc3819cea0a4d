// Lets jest load TypeScript. esbuild only strips the types; `npm run typecheck` checks them.
const { transformSync } = require("esbuild");
const { compilerOptions } = require("../tsconfig.json");

exports.process = (source, path) =>
  transformSync(source, {
    loader: "ts",
    format: "cjs",
    target: "node20",
    sourcefile: path,
    sourcemap: true,
    supported: { "dynamic-import": false },
    tsconfigRaw: { compilerOptions },
  });
