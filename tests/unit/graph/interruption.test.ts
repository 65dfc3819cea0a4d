import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Graph, isInterruption } from "../../../daemon/graph/graph";
import { Input, Query } from "../../../daemon/graph/query";
import { InEditor } from "../../support/in-editor";

const queryOf = (graph, name, compute, shallow = false) =>
  new Query(graph, { name, key: String, compute, shallow }, "");

function interruptionOf(work) {
  try {
    work();
  } catch (thrown) {
    return isInterruption(thrown);
  }
  return false;
}

test("an interruption keeps what was finished, and is not memoised", () => {
  const graph = new Graph();
  const flag = (graph.interruptFlag = new Int32Array(1));
  const input = new Input(graph, "input", 1);
  const runs = [];
  const first = queryOf(graph, "first", () => {
    runs.push("first");
    flag[0] = 1;
    return input.get();
  });
  const second = queryOf(graph, "second", () => runs.push("second") && 10 * input.get());
  const sum = queryOf(graph, "sum", () => first.get() + second.get());
  expect(interruptionOf(() => sum.get())).toBe(true);
  flag[0] = 0;
  expect(sum.get()).toBe(11);
  expect(runs).toEqual(["first", "second"]);
});

test("a change reaches all its readers though the flag is raised", () => {
  const graph = new Graph();
  const input = new Input(graph, "input", 1);
  const shallow = queryOf(graph, "shallow", () => input.get(), true);
  const reader = queryOf(graph, "reader", () => shallow.get());
  reader.get();
  input.set(2);
  graph.interruptFlag = Int32Array.of(1);
  expect(interruptionOf(() => reader.get())).toBe(true);
  graph.interruptFlag[0] = 0;
  expect(reader.get()).toBe(2);
});

const SHOP = readFileSync(join(__dirname, "../../example/shop.py"), "utf8");
const FILES = {
  "shop.py": SHOP,
  "a.py": "import b\nx = b.y\nclass A(b.B): ...\nreveal_type(x)\n",
  "b.py": "import a\ny = [a.x]\nclass B(a.A): ...\nreveal_type(y)\n",
};

test.each([3, 17, 101])(
  "a check that is interrupted after every %i looks at the flag ends as any other",
  async (looks) => {
    const [plain, harried] = [new InEditor(FILES), new InEditor(FILES)];
    let left = 0;
    let interruptions = 0;
    harried.service.workspace.heed({
      get 0() {
        return Number(--left < 0);
      },
    });
    async function harriedAnswer(...question) {
      // A chain of queries that is longer than the allowance would never end.
      for (let allowance = looks; ; allowance++, interruptions++) {
        left = allowance;
        try {
          return await harried.ask(...question);
        } catch (thrown) {
          if (!isInterruption(thrown)) throw thrown;
        }
      }
    }
    const asText = (editor, answer) => JSON.stringify(answer).replaceAll(editor.folder, "");
    for (const text of [SHOP, SHOP.replaceAll("int", "str")]) {
      for (const editor of [plain, harried]) editor.type("shop.py", text);
      for (const question of [
        ["fileDiagnostics", "shop.py"],
        ["closedDiagnostics", null, {}],
      ])
        expect(asText(harried, await harriedAnswer(...question))).toBe(asText(plain, await plain.ask(...question)));
    }
    expect(interruptions).toBeGreaterThan(5);
  },
);
