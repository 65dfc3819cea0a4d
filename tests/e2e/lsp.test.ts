import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { brief, Editor } from "../support/editor";
import { isolate, Project, until } from "../support/executable";

const pulled = async (editor, name) => brief((await editor.ask("diagnostic", name)).items);

const PULLING = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
const SHOP = {
  "lib.py": "def total() -> int:\n    return 1\n",
  "main.py": "from lib import total\nsize: int = total()\n",
};
const TOTAL_AS_TEXT = 'def total() -> str:\n    return ""\n';

const at = (line, character, end = character) => ({ start: { line, character }, end: { line, character: end } });

test("a buffer belongs to its editor, and so does a file that was never saved", async () => {
  const project = new Project({ "main.py": "import fresh\n" });
  const [editor, other] = [await Editor.start(project), await Editor.start(project)];
  editor.type("main.py", "import fresh\nname: str = fresh.count\n");
  editor.type("fresh.py", "count = 1\n");
  expect(await pulled(editor, "main.py")).toEqual(["2 assignment"]);
  expect(await pulled(other, "main.py")).toEqual(["1 import-not-found"]);
  expect((await project.simmer("check")).stdout).toContain("[import-not-found]");
  expect(await pulled(editor, "main.py")).toEqual(["2 assignment"]);
  editor.close("fresh.py");
  expect(await pulled(editor, "main.py")).toEqual(["1 import-not-found"]);
});

test("diagnostics are pushed for the edited file first, and follow buffers, the disk and the daemon's flags", async () => {
  const project = new Project({ ...SHOP, "loose.py": "def untyped(): ...\n" });
  const editor = await Editor.start(project);
  editor.type("lib.py", "def total() -> str:\n    return 1\n");
  await editor.untilPushed("main.py", ["2 assignment"]);
  expect(editor.all("textDocument/publishDiagnostics")).toMatchObject([
    { uri: editor.uri("lib.py"), version: 1, diagnostics: [{ code: "return-value", source: "simmer", severity: 1 }] },
    { uri: editor.uri("main.py") },
  ]);
  editor.close("lib.py");
  await editor.untilPushed("lib.py", []);
  await editor.untilPushed("main.py", []);
  project.write({ "lib.py": TOTAL_AS_TEXT });
  await editor.untilPushed("main.py", ["2 assignment"]);
  project.write({ "main.py": null });
  await editor.untilPushed("main.py", []);

  await project.simmer("run", "--", "--disallow-untyped-defs", "lib.py");
  await editor.untilPushed("loose.py", ["1 no-untyped-def"]);
  expect((await project.simmer("recheck")).stdout).toMatch(/^Success.* 1 source file/);
});

test("an editor that pulls is told when to pull again, and nothing reaches it twice", async () => {
  const project = new Project({ ...SHOP, "old.py": "old: str = 1\n" });
  const editor = await Editor.start(project, PULLING);
  await editor.untilPushed("old.py", ["1 assignment"]);
  editor.type("main.py");
  const { resultId } = await editor.ask("diagnostic", "main.py");
  expect(await editor.ask("diagnostic", "main.py", { previousResultId: resultId })).toEqual({
    kind: "unchanged",
    resultId,
  });
  project.write({ "lib.py": TOTAL_AS_TEXT });
  await until("it is told", () => editor.all("workspace/diagnostic/refresh").length > 0);
  expect(await pulled(editor, "main.py")).toEqual(["2 assignment"]);
  expect(editor.pushed("main.py")).toBeUndefined();

  const { items } = await editor.request("workspace/diagnostic", { previousResultIds: [] });
  expect(items.map(({ uri, version, items }) => [uri, version, ...brief(items)])).toEqual([
    [editor.uri("old.py"), null, "1 assignment"],
    [editor.uri("main.py"), 1, "2 assignment"],
  ]);
  expect(editor.pushed("old.py")).toEqual([]);
  project.write({ "old.py": "" });
  const previousResultIds = items.map(({ uri, resultId }) => ({ uri, value: resultId }));
  expect((await editor.request("workspace/diagnostic", { previousResultIds })).items).toMatchObject([
    { uri: editor.uri("main.py"), kind: "unchanged" },
    { uri: editor.uri("old.py"), kind: "full", items: [] },
  ]);
});

test.each([
  ["utf-16", 2],
  ["utf-8", 4],
])("changes and ranges count in %s", async (encoding, width) => {
  const editor = await Editor.start(new Project(), { general: { positionEncodings: ["utf-32", encoding] } });
  expect(editor.offers.positionEncoding).toBe(encoding);
  editor.type("main.py", 'first = 1\r\nprint("😀", first)\r\n');
  const name = 'print("'.length + width + '", '.length;
  editor.change(
    "main.py",
    { range: at(1, 7), text: "😀" },
    { range: at(1, name + width, name + width + 5), text: "second" },
  );
  const { items } = await editor.ask("diagnostic", "main.py");
  expect(items).toMatchObject([{ code: "name-defined", range: at(1, name + width, name + width + 6) }]);
});

test("saved files get the diagnostics of a check, under its config and baseline, and unsaved text is never cached", async () => {
  const project = new Project({
    "pyproject.toml": '[tool.mypy]\nwarn_unused_ignores = true\n[tool.simmer]\nbaseline = "baseline.json"\n',
    "main.py": "known: str = 1\n",
  });
  await project.simmer("batch", "--write-baseline");
  project.write({ "main.py": "fresh: str = 2\nknown: str = 1\nfine = 1  # type: ignore\n" });
  const editor = await Editor.start(project);
  await editor.untilPushed("main.py", ["1 assignment", "3 unused-ignore"]);
  editor.type("main.py", "known: str = 1\n");
  await editor.untilPushed("main.py", []);
  await editor.request("shutdown");
  await project.simmer("stop");
  const cached = await project.simmer("batch");
  expect(cached.stdout.match(/^main.py:\d+: error/gm)).toEqual(["main.py:1: error", "main.py:3: error"]);
});

test("when the daemon dies, a new one gets the buffers", async () => {
  const project = new Project(SHOP);
  const editor = await Editor.start(project);
  editor.type("lib.py", TOTAL_AS_TEXT);
  await editor.untilPushed("main.py", ["2 assignment"]);
  const { pid } = project.status;
  process.kill(pid, "SIGKILL");
  editor.type("main.py", `\n${SHOP["main.py"]}`);
  expect(await pulled(editor, "main.py")).toEqual(["3 assignment"]);
  expect(project.status.pid).not.toBe(pid);
});

test("a daemon of another build is replaced once, and after that left alone", async () => {
  const project = new Project({ "main.py": "x: str = 1\n" });
  async function startOtherBuild() {
    await project.simmer("restart");
    const { status } = project;
    project.write({ ".simmer/status.json": JSON.stringify({ ...status, build: "other" }) });
    return status;
  }
  const { pid, build } = await startOtherBuild();
  project.endsDaemonOf(project.path(`.simmer/status-${build}.json`));
  const editor = await Editor.start(project);
  expect(await pulled(editor, "main.py")).toEqual(["1 assignment"]);
  expect(project.status.pid).not.toBe(pid);

  editor.server.child.kill("SIGSTOP");
  const rival = await startOtherBuild();
  editor.server.child.kill("SIGCONT");
  expect(await pulled(editor, "main.py")).toEqual(["1 assignment"]);
  expect(project.status).toMatchObject({ pid: rival.pid, build: "other" });
  expect(existsSync(project.path(`.simmer/status-${build}.json`))).toBe(true);
});

test("each workspace folder is a project, and a file of none is checked alone", async () => {
  const first = new Project({ "mypy.ini": "[mypy]\ndisallow_untyped_defs = true\n", "a.py": "def f(): ...\n" });
  const second = new Project({ "b.py": "def f(): ...\nb: str = 1\n" });
  const elsewhere = new Project({
    "note.py": "import helper\nhelper.missing\n",
    "helper.py": "",
    "other.py": "x: str = 1\n",
  });
  const loose = join(isolate(first, second), `simmer-${process.getuid()}/loose-files`);
  first.endsDaemonOf(join(loose, ".simmer/status.json"));
  // The editor knows the second by a link.
  symlinkSync(second.folder, first.path("../link"));
  const editor = await Editor.start(first);
  const folder = { uri: editor.uri("../link"), name: "second" };
  editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [folder], removed: [] } });
  await editor.untilPushed("a.py", ["1 no-untyped-def"]);
  await editor.untilPushed("../link/b.py", ["2 assignment"]);
  editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [folder] } });
  await editor.untilPushed("../link/b.py", []);

  for (const [uri, text, code] of [
    [pathToFileURL(elsewhere.path("note.py")).href, elsewhere.read("note.py"), "attr-defined"],
    ["untitled:Untitled-1", "import a\na.f(1)\n", "call-arg"],
  ]) {
    editor.notify("textDocument/didOpen", { textDocument: { uri, version: 1, languageId: "python", text } });
    expect(brief((await editor.request("textDocument/diagnostic", { textDocument: { uri } })).items)).toEqual([
      `2 ${code}`,
    ]);
  }
  expect(existsSync(elsewhere.path(".simmer"))).toBe(false);
  expect(JSON.stringify(editor.received)).not.toContain("other.py");
});

test("the settings name the interpreter and flags, and a project that cannot be checked says why", async () => {
  const project = new Project({
    "main.py": "import extra\ndef untyped(): ...\n",
    "../env/pyvenv.cfg": "version = 3.12.1\n",
    "../env/bin/python": "",
    "../env/lib/python3.12/site-packages/extra/__init__.py": "",
    "../env/lib/python3.12/site-packages/extra/py.typed": "",
  });
  const editor = await Editor.start(project, { workspace: { configuration: true } }, {}, ["--stdio"]);
  await editor.untilPushed("main.py", ["1 import-not-found"]);
  editor.settings = { interpreter: project.path("../env/bin/python"), flags: ["--disallow-untyped-defs"] };
  editor.notify("workspace/didChangeConfiguration", { settings: null });
  await editor.untilPushed("main.py", ["2 no-untyped-def"]);
  project.write({ "pyproject.toml": "[tool.mypy\n" });
  await editor.untilPushed("pyproject.toml", ["1 undefined"]);
  project.write({ "pyproject.toml": '[tool.simmer]\nbaseline = "main.py"\n' });
  await editor.untilPushed("main.py", []);
  expect(editor.all("window/showMessage")).toEqual([{ type: 1, message: expect.stringContaining("baseline") }]);
  project.write({ "pyproject.toml": "" });
  await editor.untilPushed("main.py", ["2 no-untyped-def"]);
});

test("a cold check shows progress, and gives way to an open file", async () => {
  const body = (index) => `def f${index}(items: list[int]) -> list[str]:\n    return [str(x) for x in sorted(items)]\n`;
  const text = Array.from({ length: 100 }, (_, index) => body(index)).join("");
  const files = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`m${index}.py`, text]));
  const editor = await Editor.start(new Project({ ...files, "z.py": "z: str = 1\n" }), {
    window: { workDoneProgress: true },
  });
  const progress = (kind) => editor.progress.filter((value) => value.kind === kind);
  await until("it has begun", () => progress("report").length > 0);
  const source = new CancellationTokenSource();
  const withdrawn = editor.request("workspace/diagnostic", { previousResultIds: [] }, source.token);
  editor.type("fresh.py", "fresh: str = 1\n");
  await editor.untilPushed("fresh.py", ["1 assignment"]);
  expect(editor.pushed("z.py")).toBeUndefined();
  source.cancel();
  await expect(withdrawn).rejects.toMatchObject({ code: -32800 });
  await editor.untilPushed("z.py", ["1 assignment"]);
  await until("it has ended", () => progress("end").length === progress("begin").length);
  const { stdout } = await editor.project.simmer("check", "-v");
  expect(stdout).toContain("Found 1 error in 1 file (checked 151 source files)");
  expect(stdout).toMatch(/units_checked\s*: 0$/m);
});

test("a malformed message gets an error, and the server lives on until it is told to exit", async () => {
  const project = new Project({ "main.py": "x: str = 1\n" });
  const server = project.launch(["lsp"]);
  const replies = () =>
    server.stdout
      .split(/Content-Length: \d+\r\n\r\n/)
      .slice(1)
      .map((body) => JSON.parse(body))
      .filter((message) => "id" in message);
  async function send(message) {
    const body = typeof message === "string" ? message : JSON.stringify({ jsonrpc: "2.0", id: 1, ...message });
    const count = replies().length;
    server.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    const reply = await until("it replies", () => server.stdout.endsWith("}") && replies()[count]);
    return reply.error?.code ?? reply.result;
  }
  const textDocument = { uri: pathToFileURL(project.path("main.py")).href };
  const pull = (params) => send({ method: "textDocument/diagnostic", params });
  expect(await pull({ textDocument })).toBe(-32002);
  expect(await send({ method: "initialize" })).toBe(-32602);
  expect(await send({ method: "initialize", params: { capabilities: {} } })).toHaveProperty("capabilities");
  expect(await send("{ not JSON")).toBe(-32700);
  expect(await send("[]")).toBe(-32600);
  expect(await send({ method: 7 })).toBe(-32600);
  expect(await send({ method: "no/such" })).toBe(-32601);
  expect(await pull(null)).toBe(-32602);
  expect(await pull({ textDocument: { uri: 3 } })).toBe(-32602);
  expect(await send({ method: "shutdown" })).toBe(null);
  expect(await pull({ textDocument })).toBe(-32600);
  server.child.stdin.write('Content-Length: 33\r\n\r\n{"jsonrpc":"2.0","method":"exit"}');
  expect((await server.finished).status).toBe(0);
  expect(await project.simmer("lsp", "--no-such-flag")).toMatchObject({ stdout: "", status: 2 });
});

test("an edit cancels what the editor asked unbidden of that file, and only of that file", async () => {
  const editor = await Editor.start(new Project(SHOP), { workspace: { inlayHint: { refreshSupport: true } } });
  const hints = (name) => editor.ask("inlayHint", name, { range: { start: at(0, 0).start, end: at(9, 0).end } });
  editor.type("main.py", "from lib import total\nsize = total()\n");
  editor.type("lib.py");
  // No daemon runs yet, so both are still open when the edit comes.
  const [overtaken, other] = [hints("lib.py"), hints("main.py")];
  editor.type("lib.py", TOTAL_AS_TEXT);
  await expect(overtaken).rejects.toMatchObject({ code: -32801 });
  expect(await other).toMatchObject([{ label: ": str" }]);
  editor.type("lib.py");
  await until("it is told to ask again", () => editor.all("workspace/inlayHint/refresh").length > 0);
});
