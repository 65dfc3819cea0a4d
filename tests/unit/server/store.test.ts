import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { MAX_AGE_MS, MAX_RECORDS, Store } from "../../../cache/store";
import { Scratch } from "../../support/scratch";

const VALUE = { words: ["a", "é"], nothing: undefined, count: 3 };
let scratch: Scratch;
let store: Store;
const files = () => readdirSync(store.folder).map((name) => join(store.folder, name));
const backdate = (path: string) => utimesSync(path, 0, (Date.now() - 2 * MAX_AGE_MS) / 1000);

beforeEach(() => {
  scratch = new Scratch();
  store = new Store(scratch.path("cache"));
  mkdirSync(store.folder);
  store.write("key", VALUE);
});
afterEach(() => scratch.remove());

test("a record reads back under its key alone", () => {
  expect(store.read("key")).toStrictEqual(VALUE);
  expect(store.read("other")).toBeUndefined();
});

test("a file that is cut or has a changed byte reads as absent", () => {
  const [path] = files();
  const sound = readFileSync(path);
  fc.assert(
    fc.property(fc.nat(sound.length - 1), fc.nat(255), (at, flipped) => {
      writeFileSync(
        path,
        flipped === 0 ? sound.subarray(0, at) : sound.map((byte, index) => (index === at ? byte ^ flipped : byte)),
      );
      expect(store.read("key")).toBeUndefined();
    }),
    {
      seed: 5,
      numRuns: 300,
      examples: [
        [0, 0],
        [sound.length - 1, 0],
      ],
    },
  );
});

test("another key's file under this name reads as absent", () => {
  const [path] = files();
  store.write("other", 1);
  writeFileSync(path, readFileSync(files().find((file) => file !== path)!));
  expect(store.read("key")).toBeUndefined();
});

test("a folder that cannot be written is no error", () => {
  scratch.write({ file: "" });
  const blocked = new Store(scratch.path("file/cache"));
  expect([blocked.write("key", 1), blocked.read("key")]).toEqual([false, undefined]);
});

test("old and surplus records are pruned, and no file of anybody else's", () => {
  scratch.write({ "cache/notes.txt": "mine", "cache/simmer-0123456789abcdef.cache": "named like ours" });
  files().forEach(backdate);
  store.write("new", 1);
  expect(store.read("key")).toBeUndefined();
  for (let index = 0; index < 2 * MAX_RECORDS; index++) store.write(`key ${index}`, index);
  expect(files()).toHaveLength(MAX_RECORDS + 2);
  expect(scratch.read("cache/simmer-0123456789abcdef.cache")).toBe("named like ours");
});
