// Lets jest load TypeScript, and libraries that are ES modules. Loops are rewritten as in the bundle.
// esbuild only strips the types: `npm run typecheck` checks them.
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { transformSync } = require("esbuild");
const { compilerOptions } = require("../tsconfig.json");
const { rewriteAlone } = require("./index-arrays.cjs");

const ownSource = readFileSync(__filename) + readFileSync(require.resolve("./index-arrays.cjs"));

/** Jest's own key does not change with the transform. */
exports.getCacheKey = (source, path, { configString, instrument }) =>
  createHash("sha1").update([ownSource, configString, instrument, path, source].join("\0")).digest("hex");

exports.process = (source, path) =>
  transformSync(rewriteAlone(source, path), {
    loader: "ts",
    format: "cjs",
    target: "node20",
    // Under an `.mjs` name, a default import would stand for the whole of a module that was itself rewritten here.
    sourcefile: path.replace(/\.mjs$/, ".js"),
    sourcemap: true,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": JSON.stringify(pathToFileURL(path)) },
    // A module may declare a `__dirname` of its own, which clashes with jest's outside a block.
    ...(path.endsWith(".mjs") && { banner: '"use strict"; {', footer: "}" }),
    tsconfigRaw: { compilerOptions },
  });
