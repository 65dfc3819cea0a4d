// Projects too large for every file to be compared on every request, so that file events decide.
import { linkSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Disk, FILES_ALWAYS_COMPARED } from "../../../daemon/workspace/disk/disk";
import { attempt } from "../../../daemon/workspace/disk/probe";
import { Watches } from "../../../daemon/workspace/disk/watches";
import { Scratch } from "../../support/scratch";

const NAMES = Array.from({ length: FILES_ALWAYS_COMPARED * 2 }, (_, index) => `m${index}.py`);
const filesIn = (folder: string, text: string) => Object.fromEntries(NAMES.map((name) => [`${folder}/${name}`, text]));

let scratch: Scratch;
let watches: Watches;
let disk: Disk;
beforeEach(() => {
  scratch = new Scratch();
  watches = new Watches(() => {});
  disk = new Disk(watches);
});
afterEach(() => {
  watches.close();
  scratch.remove();
});

async function refresh(): Promise<void> {
  await watches.drain();
  disk.refresh();
}

/** The distinct texts in a folder as a request sees them. Afterwards the times have aged and the watches are set. */
async function textsIn(folder: string): Promise<string[]> {
  await refresh();
  for (const above of ["", "top"]) disk.list(scratch.path(above));
  const texts = [...new Set(NAMES.map((name) => disk.text(scratch.path(`${folder}/${name}`))))];
  await sleep(40);
  await refresh();
  await refresh();
  return texts;
}

test("files that gain a hard link after they were read, and are written by that name", async () => {
  scratch.write({ ...filesIn("top/p", "old"), "../twins/x": "" });
  expect(await textsIn("top/p")).toEqual(["old"]);
  for (const name of NAMES) linkSync(scratch.path(`top/p/${name}`), scratch.path(`../twins/${name}`));
  expect(await textsIn("top/p")).toEqual(["old"]);
  scratch.write(filesIn("../twins", "new"));
  expect(await textsIn("top/p")).toEqual(["new"]);
});

test("a folder that is swapped, vanishes and returns", async () => {
  scratch.write({ ...filesIn("top/p", "first"), ...filesIn("../next/p", "second") });
  expect(await textsIn("top/p")).toEqual(["first"]);
  renameSync(scratch.path("top"), scratch.path("../gone"));
  renameSync(scratch.path("../next"), scratch.path("top"));
  expect(await textsIn("top/p")).toEqual(["second"]);
  scratch.write({ top: null });
  expect(await textsIn("top/p")).toEqual([""]);
  renameSync(scratch.path("../gone"), scratch.path("top"));
  expect(await textsIn("top/p")).toEqual(["first"]);
  scratch.write(filesIn("top/p", "third"));
  expect(await textsIn("top/p")).toEqual(["third"]);
});

test.each(["a folder", "each file"])("a link to %s, behind which another link is turned", async (what) => {
  scratch.write({ ...filesIn("../one/p", "one"), ...filesIn("../two/p", "two") });
  const current = join(scratch.outer, "current");
  symlinkSync("one", current);
  if (what === "a folder") symlinkSync(current, scratch.path("top"));
  else {
    mkdirSync(scratch.path("top/p"), { recursive: true });
    for (const name of NAMES) symlinkSync(join(current, "p", name), scratch.path(`top/p/${name}`));
  }
  expect(await textsIn("top/p")).toEqual(["one"]);
  symlinkSync("two", `${current}.new`);
  renameSync(`${current}.new`, current);
  expect(await textsIn("top/p")).toEqual(["two"]);
});

test("a write whose event is lost in a flood", async () => {
  scratch.write(filesIn("top/p", "old"));
  await textsIn("top/p");
  for (let count = 0; count < 9000; count++)
    for (const name of NAMES.slice(0, 2)) utimesSync(scratch.path(`top/p/${name}`), count, count);
  scratch.write(filesIn("top/p", "new"));
  expect(await textsIn("top/p")).toEqual(["new"]);
});

(process.platform === "linux" ? test : test.skip)(
  "folders without Python take no watch until they have some",
  async () => {
    const ownWatches = () =>
      readdirSync("/proc/self/fd")
        .map((descriptor) => attempt(() => readFileSync(`/proc/self/fdinfo/${descriptor}`, "utf8")) ?? "")
        .join("")
        .match(/^inotify/gm)?.length ?? 0;
    const folders = Array.from({ length: 50 }, (_, index) => scratch.path(`data/${index}`));
    for (const index of folders.keys()) scratch.write({ [`data/${index}/rows.csv`]: "" });
    const before = ownWatches();
    for (const folder of folders) disk.list(folder);
    await sleep(40);
    await refresh();
    expect([ownWatches() - before, disk.sourceFolders()]).toEqual([0, []]);
    scratch.write({ "data/7/load.py": "" });
    await refresh();
    expect(disk.list(folders[7]).has("load.py")).toBe(true);
    await refresh();
    expect([ownWatches() - before, disk.sourceFolders()]).toEqual([1, [folders[7]]]);
  },
);
