// Edits a package again and again under one warm checker, and prints the heap's size in megabytes at each mark.
// `node --expose-gc heap.mjs PACKAGE MARK,MARK FLAG...`, in the folder that holds a copy of the package.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { DIST } from "./measure.mjs";

const { openWorkspace } = createRequire(import.meta.url)(join(DIST, "library.js"));
const [name, markList, ...flags] = process.argv.slice(2);
const marks = markList.split(",");
const paths = readdirSync(name, { recursive: true })
  .filter((path) => path.endsWith(".py"))
  .sort()
  .map((path) => join(name, path));

/** Each brings names that were never seen before, which is what a leak would keep. */
const EDITS = [
  (source, step) => source.replace(/^( +)return /m, `$1local_${step} = "text ${step}"\n$&`),
  (source, step) => `${source}\ndef added_${step}(value: int) -> list[int]:\n    return [value, missing_${step}]\n`,
  (source, step) => `${source}\nclass Added${step}:\n    field_${step} = {${step}: ""}\n`,
  (source, step) => source.replace(/^( *def \w+)/m, `$1_${step}`),
  (source, step) => `import absent_${step}\n${source}`,
];

const workspace = await openWorkspace();
const check = () => workspace.command(["run", "--", ...flags, name]);
await check();
for (let step = 1; step <= Number(marks.at(-1)); step++) {
  const path = paths[(step * 7) % paths.length];
  const original = readFileSync(path, "utf8");
  writeFileSync(path, EDITS[step % EDITS.length](original, step));
  const { stderr } = await check();
  if (stderr) throw new Error(stderr);
  writeFileSync(path, original);
  if (!marks.includes(String(step))) continue;
  await check();
  globalThis.gc();
  console.log(process.memoryUsage().heapUsed / 2 ** 20);
}
await workspace.close();
