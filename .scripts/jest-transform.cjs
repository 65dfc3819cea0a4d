// Lets jest load TypeScript, and libraries that are ES modules. Loops are rewritten as in the bundle. esbuild only strips the types:
// `npm run typecheck` checks them.
const { pathToFileURL } = require("node:url");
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
    define: { "import.meta.url": JSON.stringify(pathToFileURL(path)) },
    // A module may declare a `__dirname` of its own, which clashes with jest's outside a block.
    ...(path.endsWith(".mjs") && { banner: '"use strict"; {', footer: "}" }),
    tsconfigRaw: { compilerOptions },
  });
