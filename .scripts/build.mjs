// Builds dist/: the bundles and the typeshed pack. `node .scripts/build.mjs [OUT_DIR]`.
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const outDir = resolve(process.argv[2] ?? join(root, "dist"));
const common = { absWorkingDir: root, bundle: true, platform: "node", format: "cjs", target: "node20" };

async function packTypeshed() {
  const outfile = join(outDir, "pack-typeshed.js");
  await build({ ...common, entryPoints: ["stubs/pack.ts"], outfile });
  await createRequire(import.meta.url)(outfile).packTypeshed(outDir);
  rmSync(outfile);
}

mkdirSync(outDir, { recursive: true });
if (existsSync(join(root, "stubs/pack.ts"))) await packTypeshed();
if (existsSync(join(root, "daemon/commands/library.ts"))) {
  await build({ ...common, entryPoints: { library: "daemon/commands/library.ts" }, outdir: outDir });
}
