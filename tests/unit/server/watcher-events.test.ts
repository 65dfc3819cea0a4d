// chokidar calls its raw events unstable, and the watcher rests on them.
import { renameSync } from "node:fs";
import { Watcher } from "../../../daemon/server/watcher";
import { until } from "../../support/executable";
import { Scratch } from "../../support/scratch";

test("real events tell of a write, a new file, and a write in a folder that was replaced", async () => {
  const scratch = new Scratch({ "pkg/a.py": "", "../spare/a.py": "" });
  const onChange = jest.fn();
  const watcher = new Watcher({ warn: jest.fn() }, [], onChange);
  const isToldOf = async (what: string, change: () => void) => {
    await new Promise((resolve) => setTimeout(resolve, 300));
    onChange.mockClear();
    change();
    await until(`the watcher tells of ${what}`, () => onChange.mock.calls.length > 0);
  };
  try {
    watcher.setFolders([scratch.folder, scratch.path("pkg")]);
    await until("the folders are watched", () => onChange.mock.calls.length > 0);
    await isToldOf("a write", () => scratch.write({ "pkg/a.py": "count = 1\n" }));
    await isToldOf("a new file", () => scratch.write({ "pkg/b.py": "" }));
    await isToldOf("a replaced folder", () => {
      renameSync(scratch.path("pkg"), scratch.path("../old"));
      renameSync(scratch.path("../spare"), scratch.path("pkg"));
    });
    await isToldOf("a write in the new folder", () => scratch.write({ "pkg/a.py": "count = 2\n" }));
    expect(watcher.mode).toBe("events");
  } finally {
    watcher.setFolders([]);
    scratch.remove();
  }
});
