import { rmSync } from "node:fs";
import { loadBundle } from "../../../protocol/compiled-code";
import { Scratch } from "../../support/scratch";

const CACHE = "bundle.js.plain.v8cache";
let scratch: Scratch;
const load = () => loadBundle(scratch.path("bundle.js"));
const usesInCache = () => scratch.read(CACHE).slice(0, 128).trim().split(" ").slice(3);

beforeEach(() => {
  scratch = new Scratch({ "bundle.js": "module.exports = { double: (value) => 2 * value };" });
});
afterEach(() => scratch.remove());

test("the cache is written once for each use", () => {
  load().saveCompiledCode("check");
  load().saveCompiledCode("inspect");
  expect(usesInCache()).toEqual(["check", "inspect"]);
  const bundle = load();
  rmSync(scratch.path(CACHE));
  bundle.saveCompiledCode("check");
  expect(() => scratch.read(CACHE)).toThrow("ENOENT");
  expect(bundle.exports.double(4)).toBe(8);
});

test("a cache of another build is replaced", () => {
  scratch.write({ [CACHE]: `${"other v0 x64 check".padEnd(128)}junk` });
  const bundle = load();
  bundle.saveCompiledCode("inspect");
  expect([bundle.exports.double(4), usesInCache()]).toEqual([8, ["inspect"]]);
});
