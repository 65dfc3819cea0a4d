import { chmodSync } from "node:fs";
import extension from "../../client/vscode/package.json";
import { findSimmer } from "../../client/vscode/src/find-simmer";
import root from "../../package.json";
import { Scratch } from "../support/scratch";

const PLACES = ["env/bin/simmer", ".venv/bin/simmer", "node_modules/.bin/simmer", "global/simmer"];
let scratch: Scratch;

beforeEach(() => {
  scratch = new Scratch(Object.fromEntries(PLACES.map((place) => [place, ""])));
  for (const place of PLACES) chmodSync(scratch.path(place), 0o755);
});
afterEach(() => scratch.remove());

function find(configured = "") {
  const folders = [{ path: scratch.folder, interpreter: scratch.path("env/bin/python") }];
  return findSimmer({ configured, folders, searchPath: `.:${scratch.path("global")}` })?.replace(
    `${scratch.folder}/`,
    "",
  );
}

test("the nearest executable wins", () => {
  for (const place of PLACES) {
    expect(find()).toBe(place);
    chmodSync(scratch.path(place), 0o644);
  }
  expect(find()).toBeUndefined();
});

test("a configured one has no substitute", () => {
  const found = ["${workspaceFolder}/global/simmer", "global/simmer", "simmer", "other/simmer", "./env/bin"].map(find);
  expect(found).toEqual(["global/simmer", "global/simmer", "global/simmer", undefined, undefined]);
});

test("the extension has simmer's version", () => {
  expect(extension.version).toBe(root.version);
});
