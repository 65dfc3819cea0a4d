import { closeSync, openSync, readdirSync } from "node:fs";
import { makeFolders } from "../../../protocol/make-folders";
import { Scratch } from "../../support/scratch";

const testOnLinux = process.platform === "linux" ? test : test.skip;
let scratch: Scratch;
beforeEach(() => {
  scratch = new Scratch({ "gone/file": "" });
});
afterEach(() => scratch.remove());

test("it makes what is missing, and accepts what is there", () => {
  makeFolders(scratch.path("a/b/c"));
  makeFolders(scratch.path("a/b"));
  expect(readdirSync(scratch.path("a/b"))).toEqual(["c"]);
});

testOnLinux("it fails, and does not loop, below a folder that was removed while open", () => {
  const descriptor = openSync(scratch.path("gone"), "r");
  scratch.write({ gone: null });
  expect(() => makeFolders(`/dev/fd/${descriptor}/a/b`)).toThrow("ENOENT");
  closeSync(descriptor);
});
