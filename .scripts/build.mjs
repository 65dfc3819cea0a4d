// Builds dist/: the typeshed pack, the bundles, the library's types and the notices of what is bundled.
// `node .scripts/build.mjs [OUT_DIR]`. docs/daemon.md says what each bundle is for.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { indexArrays } from "./index-arrays.cjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const outDir = resolve(process.argv[2] ?? join(root, "dist"));
const read = (path) => readFileSync(resolve(root, path), "utf8");

const ENTRY_POINTS = {
  simmer: "client/executable.ts",
  client: "client/main.ts",
  thread: "daemon/server/thread-main.ts",
  engine: "daemon/server/engine.ts",
  server: "daemon/server/server.ts",
  lsp: "daemon/lsp/language-server.ts",
  library: "daemon/commands/library.ts",
  "character-names": "daemon/syntax/character-names.ts",
};

/** Stands for the hash of the output until that is known. */
const BUILD_PLACEHOLDER = "__SIMMER_BUILD__";

/** The client loads the servers, and the parser Unicode's names, from sibling bundles, so that both stay small. */
const keepApart = {
  name: "keep-apart",
  setup: (bundler) =>
    bundler.onResolve(
      { filter: /^(\.\.\/daemon\/(server\/server|lsp\/language-server)|\.\/character-names)$/ },
      ({ path }) => ({
        path: `./${Object.keys(ENTRY_POINTS).find((name) => ENTRY_POINTS[name].endsWith(`/${basename(path)}.ts`))}.js`,
        external: true,
      }),
    ),
};

/** These take milliseconds to load, and most requests call none. So each function loads its module when called. */
const loadOnCall = {
  name: "load-on-call",
  setup(bundler) {
    bundler.onResolve(
      { filter: /^node:(child_process|crypto|net|os|timers\/promises)$/ },
      ({ path, kind, importer }) =>
        kind === "import-statement" && !importer.includes("node_modules") ? { path, namespace: "on-call" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "on-call" }, async ({ path }) => {
      const functions = Object.entries(await import(path)).filter(
        ([name, value]) => /^[a-z]/.test(name) && typeof value === "function",
      );
      const lines = functions.map(
        ([name]) => `export const ${name} = (...args) => require("${path}").${name}(...args);`,
      );
      return { contents: lines.join("\n") };
    });
  },
};

const common = { absWorkingDir: root, bundle: true, platform: "node", format: "cjs", target: "node20" };

async function packTypeshed(folder) {
  const outfile = join(folder, "pack-typeshed.cjs");
  await build({ ...common, entryPoints: ["stubs/pack.ts"], outfile });
  await createRequire(import.meta.url)(outfile).packTypeshed(folder, root);
  rmSync(outfile);
}

/** esbuild escapes strings and names, but not regular expressions and comments. */
const toAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Less text loads faster. Top-level names stay, for stack traces and profiles, but not in what every request loads. */
async function shorten(code, name) {
  const format = name === "simmer.js" || name === "client.js" ? "cjs" : undefined;
  // An old Node must get as far as being told that it is too old.
  const target = name === "simmer.js" ? "node12" : common.target;
  return (await transform(code, { format, target, minify: true, lineLimit: 200 })).code;
}

async function bundle(folder) {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: ENTRY_POINTS,
    outdir: folder,
    write: false,
    metafile: true,
    minifySyntax: true,
    legalComments: "none",
    // `import()` becomes a lazy `require`, which spares starting Node's ES module loader.
    supported: { "dynamic-import": false },
    alias: { "string-width": "./.scripts/plain-text-width.mjs" },
    define: {
      SIMMER_VERSION: JSON.stringify(JSON.parse(read("package.json")).version),
      SIMMER_BUILD: JSON.stringify(BUILD_PLACEHOLDER),
      // yargs wants its own address, for translations and config files that we never have it read.
      "import.meta.url": JSON.stringify("file:///dev/null/yargs"),
    },
    plugins: [keepApart, loadOnCall, indexArrays],
    logLevel: "error",
  });
  const hash = createHash("sha256");
  for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
  for (const { contents } of outputFiles) hash.update(contents);
  const buildId = hash.digest("hex").slice(0, 16);
  for (const { path, text } of outputFiles) {
    const code = await shorten(text, basename(path));
    const mode = text.startsWith("#!") ? 0o755 : 0o644;
    writeFileSync(path, toAscii(code).replaceAll(BUILD_PLACEHOLDER, buildId), { mode });
  }
  return Object.keys(metafile.inputs);
}

function writeNotices(folder, inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...packages].sort().map((path) => {
    const { name, version, license } = JSON.parse(read(join(path, "package.json")));
    const file = readdirSync(resolve(root, path)).find((entry) => /^(mit-)?licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? read(join(path, file)).trim() : ""}\n`;
  });
  writeFileSync(join(folder, "third-party-licenses.txt"), notices.join(`\n${"-".repeat(80)}\n\n`));
}

/** Node's search for a CommonJS file's named exports fails on the bundle, so `import` gets a file of its own. */
function writeLibraryFaces(folder) {
  const moduleFace = 'import library from "./library.js";\n\nexport const { openWorkspace } = library;\n';
  writeFileSync(join(folder, "library.mjs"), moduleFace);
  const declaration = "export declare const openWorkspace: OpenWorkspace;\n";
  writeFileSync(join(folder, "library.d.ts"), `${read("daemon/commands/library-types.ts")}\n${declaration}`);
}

/** A first check leaves V8's bytecode beside the engine, for the functions that it ran. */
function warmUp(...targets) {
  // The wheel is built without the tests, and ships no bytecode.
  if (!existsSync(join(root, "tests"))) return;
  const args = ["batch", "--no-site-packages", "--cache-dir=/dev/null", "--strict", ...targets];
  const { status, stderr } = spawnSync(process.execPath, [join(outDir, "simmer.js"), ...args], { cwd: root });
  // The targets hold errors on purpose.
  if (stderr.length > 0 || status === null) console.warn(`warning: checking ${targets[0]} failed: ${stderr}`);
}

// Files are moved into place one by one, so that a running simmer never reads half of one.
mkdirSync(outDir, { recursive: true });
const draft = mkdtempSync(join(outDir, ".draft-"));
try {
  await packTypeshed(draft);
  writeNotices(draft, await bundle(draft));
  writeLibraryFaces(draft);
  for (const name of readdirSync(draft)) renameSync(join(draft, name), join(outDir, name));
} finally {
  rmSync(draft, { recursive: true });
}
// A folder is checked under other V8 flags than one file, and each set of flags has its own cache.
warmUp("tests/example/shop.py");
warmUp("tests/cases", "--explicit-package-bases", "--exclude", "\\.\\d+\\.pyi?$");
