import { Claims } from "../../../daemon/workspace/crew/claims";
import type { WorkerStarter } from "../../../daemon/workspace/crew/crew-messages";
import { threadsWorthStarting } from "../../../daemon/workspace/crew/crew-size";
import { workOn } from "../../../daemon/workspace/crew/worker";
import { Workspace } from "../../../daemon/workspace/workspace";
import { Scratch } from "../../support/scratch";

const FILES = {
  "lib.py": "def size() -> int:\n    return 1\n\ndef other() -> None:\n    print(1)\n",
  "a.py": "from lib import size\nname: str = size()\n",
  "b.py": "from lib import size\n\ndef f() -> bytes:\n    return size()\n",
  "c.py": "import a, b\nreveal_type(b.f())\n",
};

let scratch: Scratch;
beforeEach(() => (scratch = new Scratch(FILES)));
afterEach(() => scratch.remove());

/** It runs to its end before the lead takes a module, so every result is the worker's. */
const eagerWorker: WorkerStarter = (assignment) => {
  workOn(assignment);
  return () => {};
};

function findings(workspace: Workspace, paths = ["."]) {
  const flags = { numWorkers: "2", sitePackages: false };
  const { files } = workspace.check({ cwd: scratch.folder, env: scratch.env, flags, paths });
  return files.flatMap(({ path, findings }) => findings.map((finding) => ({ path, ...finding })));
}

test.each([[["."]], [["c.py"]]])("a worker's results for %s are the lead's", (paths) => {
  const shared = new Workspace({ startWorker: eagerWorker });
  const alone = new Workspace();
  expect(findings(alone, paths).map(({ code }) => code)).toEqual(["assignment", "return-value", undefined]);
  expect(findings(shared, paths)).toEqual(findings(alone, paths));
  expect(shared.threadMilliseconds).toHaveLength(2);
  expect(shared.statistics().totalUnitsChecked).toBe(alone.statistics().totalUnitsChecked);
});

test("an edit voids the results that rest on it, and once warm an edit rechecks one function", () => {
  const workspace = new Workspace({ startWorker: eagerWorker });
  findings(workspace);
  scratch.write({ "b.py": FILES["b.py"].replace("bytes", "int") });
  expect(findings(workspace)).toEqual(findings(new Workspace()));
  const [session] = workspace.warmSessions();
  Array.from(session.saved.idleWork(session.closure()));
  scratch.write({ "lib.py": FILES["lib.py"].replace("print(1)", "print(2)") });
  findings(workspace);
  expect(workspace.statistics().lastCheckedUnits).toEqual(["lib.other"]);
});

test("what a worker made of another text is not used", () => {
  const expected = findings(new Workspace());
  const startWorker: WorkerStarter = (assignment) => {
    scratch.write({ "lib.py": "def size() -> str: ...\n" });
    workOn(assignment);
    scratch.write(FILES);
    return () => {};
  };
  expect(findings(new Workspace({ startWorker }))).toEqual(expected);
});

test("the lead checks what a dead worker had taken", () => {
  const startWorker: WorkerStarter = ({ taken }) => {
    taken.fill(1, 1);
    return () => {};
  };
  expect(findings(new Workspace({ startWorker }))).toEqual(findings(new Workspace()));
});

test("threads take each module once, in stretches", () => {
  const taken = new Int32Array(12);
  const [quick, slow] = [new Claims(taken, 0), new Claims(taken, 4)];
  expect(slow.next()).toBe(4);
  const order = Array.from({ length: 12 }, () => quick.next());
  expect(order).toEqual([0, 1, 2, 3, 8, 9, 10, 11, 6, 7, 5, undefined]);
  expect(slow.next()).toBeUndefined();
});

test.each([
  [1e6, 16, 64, 1],
  [15e6, 2, 64, 1],
  [15e6, 8, 64, 4],
  [57e6, 2, 64, 2],
  [57e6, 16, 64, 8],
  [57e6, 16, 2, 2],
])("%d bytes on %d cores with %d GB get %d threads", (bytes, cores, gigabytes, threads) => {
  expect(threadsWorthStarting(bytes, { cores, memory: gigabytes * 2 ** 30 })).toBe(threads);
});
