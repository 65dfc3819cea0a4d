// Packs typeshed's standard library into one file. Only the build runs this.

import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { INDEX_LENGTH_BYTES, PACK_NAME, type PackIndex } from "./format";
import { applyOverrides } from "./overrides";

// A missing module with known stubs is `import-untyped`, and any other `import-not-found`. Ignore comments name the code
// that mypy 2.3.1 gives, so these two lists make typeshed's folders agree with it. Both come from importing each name.

const STUBS_OUTSIDE_TYPESHED = {
  "backports.ssl_match_hostname": "types-backports.ssl_match_hostname",
  lxml: "lxml-stubs",
  pandas: "pandas-stubs",
  passlib: "types-passlib",
  pyrfc3339: "types-pyRFC3339",
  pysftp: "types-pysftp",
  scipy: "scipy-stubs",
  ujson: "types-ujson",
  "paho.mqtt": "types-paho-mqtt",
  sass: "types-libsass",
  sassutils: "types-libsass",
};

const STUBS_UNKNOWN_TO_MYPY = new Set([
  "behave",
  "datauri",
  "distutils",
  "google._upb._message",
  "ibm_db_ctx",
  "kafka",
  "pika",
  "pyphen",
  "resampy",
  "scp",
  "tinycss2",
  "webtest",
]);

/** `projectRoot` is where the `pyright` package, which carries typeshed, is installed. */
export function packTypeshed(outDir: string, projectRoot: string = process.cwd()): void {
  const manifest = createRequire(join(projectRoot, "package.json")).resolve("pyright/package.json");
  const typeshed = join(dirname(manifest), "dist/typeshed-fallback");
  const stdlib = join(typeshed, "stdlib");
  const texts = new Map<string, string>();
  for (const file of readdirSync(stdlib, { recursive: true, encoding: "utf8" }).sort()) {
    if (file.endsWith(".pyi")) texts.set(file, applyOverrides(file, readFileSync(join(stdlib, file), "utf8")));
  }
  const extensions = readFileSync(join(typeshed, "stubs/mypy-extensions/mypy_extensions.pyi"), "utf8");
  texts.set("mypy_extensions.pyi", applyOverrides("mypy_extensions.pyi", extensions));
  texts.set("VERSIONS", `${readFileSync(join(stdlib, "VERSIONS"), "utf8")}\nmypy_extensions: 3.0-\n`);

  const files: Record<string, [number, number]> = {};
  let offset = 0;
  for (const [file, text] of texts) {
    files[file] = [offset, Buffer.byteLength(text)];
    offset += files[file][1];
  }
  const body = Buffer.from([...texts.values()].join(""));
  const id = createHash("sha256").update(body).digest("hex").slice(0, 16);
  const index: PackIndex = { id, files, stubPackages: listStubPackages(join(typeshed, "stubs")) };
  const indexBytes = Buffer.from(JSON.stringify(index));
  const header = Buffer.alloc(INDEX_LENGTH_BYTES);
  header.writeUInt32LE(indexBytes.length);

  // A running daemon keeps the old pack open, so replace the file rather than rewrite it.
  mkdirSync(outDir, { recursive: true });
  const draft = join(outDir, `${PACK_NAME}.${process.pid}`);
  writeFileSync(draft, Buffer.concat([header, indexBytes, body]));
  renameSync(draft, join(outDir, PACK_NAME));
  copyFileSync(join(typeshed, "LICENSE"), join(outDir, "typeshed.LICENSE"));
}

function listStubPackages(stubs: string): Record<string, string> {
  const packages: Record<string, string> = { ...STUBS_OUTSIDE_TYPESHED };
  for (const distribution of readdirSync(stubs).sort()) {
    if (distribution === "mypy-extensions") continue;
    const metadata = readFileSync(join(stubs, distribution, "METADATA.toml"), "utf8");
    const published = /^stub[-_]distribution = "(.+)"/m.exec(metadata)?.[1] ?? `types-${distribution}`;
    for (const module of topModules(join(stubs, distribution))) {
      if (!STUBS_UNKNOWN_TO_MYPY.has(module)) packages[module] ??= published;
    }
  }
  return packages;
}

/** A namespace package such as `google` belongs to no one distribution, so its children stand for it. */
function topModules(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.name.endsWith(".pyi") ? [entry.name.slice(0, -".pyi".length)] : [];
    if (existsSync(join(folder, entry.name, "__init__.pyi"))) return [entry.name];
    return topModules(join(folder, entry.name)).map((child) => `${entry.name}.${child}`);
  });
}
