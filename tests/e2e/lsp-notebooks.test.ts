import { TextDocument } from "vscode-languageserver-textdocument";
import { Editor, unmark } from "../support/editor";
import { Project, until } from "../support/executable";
import { notebook } from "../support/notebooks";

const uriOf = (cell: string) => `notebook-cell:/a.ipynb#${cell}`;
const item = (cell: string, text: string) => ({
  uri: uriOf(cell),
  version: 1,
  languageId: cell === "prose" ? "markdown" : "python",
  text,
});
const entry = (cell: string) => ({ kind: cell === "prose" ? 1 : 2, document: uriOf(cell) });
const span = ({ start, end }) => `${start.line}:${start.character}-${end.line}:${end.character}`;

/** The cells go by name. The one named `prose` is Markdown. */
function openNotebook(editor: Editor, cells: Record<string, string>, uri = editor.uri("a.ipynb")) {
  editor.notify("notebookDocument/didOpen", {
    notebookDocument: { uri, notebookType: "jupyter-notebook", version: 1, cells: Object.keys(cells).map(entry) },
    cellTextDocuments: Object.entries(cells).map(([cell, text]) => item(cell, text)),
  });
  const change = (changes) =>
    editor.notify("notebookDocument/didChange", { notebookDocument: { uri, version: 2 }, change: { cells: changes } });
  const ask = (method: string, cell: string, more = {}) =>
    editor.request(`textDocument/${method}`, { textDocument: { uri: uriOf(cell) }, ...more });
  const edit = (cell: string, ...changes) =>
    change({ textContent: [{ document: { uri: uriOf(cell), version: 2 }, changes }] });
  const askAt = (method: string, cell: string, marked: string, more = {}) => {
    const { text, position } = unmark(marked);
    edit(cell, { text });
    return ask(method, cell, { position, ...more });
  };
  return {
    change,
    ask,
    edit,
    askAt,
    close: () => editor.notify("notebookDocument/didClose", { notebookDocument: { uri }, cellTextDocuments: [] }),
  };
}

/** What the editor shows, as `cell range code`. */
function shown(editor: Editor) {
  const pushed = editor.received.filter(({ method }) => method === "textDocument/publishDiagnostics");
  const latest = new Map(pushed.map(({ params }) => [params.uri, params.diagnostics]));
  return [...latest]
    .flatMap(([uri, items]) => items.map(({ range, code }) => `${uri.replace(/.*[#/]/, "")} ${span(range)} ${code}`))
    .sort();
}

async function expectShown(editor: Editor, wanted: string[]) {
  await until(`the editor to show ${wanted}`, () => shown(editor).join() === wanted.join()).catch(() => {});
  expect(shown(editor)).toEqual(wanted);
}

test("diagnostics follow the cells as they are edited, moved and closed", async () => {
  const project = new Project({
    "a.ipynb": notebook(["", "\nsaved"]),
    "pyproject.toml": "[tool.simmer]\nnotebooks = true\n",
  });
  const editor = await Editor.start(project, { general: { positionEncodings: ["utf-8"] } });
  await expectShown(editor, ["a.ipynb 0:0-0:0 name-defined"]);
  expect(editor.received.at(-1).params.diagnostics[0].message).toMatch(/^cell_2:2: /);

  const { change, edit, close } = openNotebook(editor, {
    one: "!ls\r\na = 'é', 1\r\n",
    prose: "a b",
    two: "%time 'é', len(a[1])",
  });
  await expectShown(editor, ["two 0:16-0:20 arg-type"]);
  edit("one", { range: { start: { line: 1, character: 10 }, end: { line: 1, character: 11 } }, text: "[]\n\nf(" });
  await expectShown(editor, ["one 1:4-1:12 var-annotated", "one 3:1-3:2 syntax"]);
  change({ structure: { array: { start: 0, deleteCount: 1 }, didClose: [{ uri: uriOf("one") }] } });
  await expectShown(editor, ["two 0:16-0:17 name-defined"]);
  change({
    structure: {
      array: { start: 0, deleteCount: 0, cells: [entry("new")] },
      didOpen: [item("new", "a = ['']\n\n\nb")],
    },
  });
  await expectShown(editor, ["new 3:0-3:1 name-defined"]);
  close();
  await expectShown(editor, ["a.ipynb 0:0-0:0 name-defined"]);
});

test("an editor that pulls for a cell is told when another cell has changed", async () => {
  const capabilities = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
  const editor = await Editor.start(new Project({}), capabilities);
  const { ask, edit } = openNotebook(editor, { one: "a = 1", two: "len(a)" }, "untitled:Untitled-1");
  await expectShown(editor, ["two 0:4-0:5 arg-type"]);
  expect((await ask("diagnostic", "two")).items.map(({ range }) => span(range))).toEqual(["0:4-0:5"]);
  expect([(await ask("diagnostic", "one")).items, shown(editor)]).toEqual([[], []]);
  edit("one", { text: "a = ''" });
  await until("a refresh", () => editor.received.some(({ method }) => method === "workspace/diagnostic/refresh"));
  expect((await ask("diagnostic", "two")).items).toEqual([]);
});

test("a notebook that is shown as a script is one cell", async () => {
  const editor = await Editor.start(new Project({}));
  editor.type("a.ipynb", "%pwd\nnope");
  await expectShown(editor, ["a.ipynb 1:0-1:4 name-defined"]);
  editor.type("a.ipynb", "nope");
  await expectShown(editor, ["a.ipynb 0:0-0:4 name-defined"]);
});

test("hints and tokens are a cell's own", async () => {
  const editor = await Editor.start(new Project({}));
  const { ask } = openNotebook(editor, {
    one: "def f(n: int) -> str: ...\nb = f(0)",
    two: "c = !ls\n%time a = f(1)",
    three: "d = [a]",
  });
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const hints = async () =>
    (await ask("inlayHint", "two", { range })).map(({ position, label }) => [position.line, position.character, label]);
  expect(await hints()).toEqual([
    [1, 7, ": str"],
    [1, 12, "n="],
  ]);
  const { tokenTypes } = editor.offers.semanticTokensProvider.legend;
  const [variable, callee] = ["variable", "function"].map((type) => tokenTypes.indexOf(type));
  expect((await ask("semanticTokens/full", "two")).data).toEqual([
    0,
    0,
    1,
    variable,
    1,
    1,
    6,
    1,
    variable,
    1,
    0,
    4,
    1,
    callee,
    0,
  ]);
  editor.notify("workspace/didChangeConfiguration", { settings: { simmer: { typeHints: false } } });
  expect(await hints()).toEqual([[1, 12, "n="]]);
});

const places = (locations) => locations.map(({ uri, range }) => `${uri.replace(/.*[#/]/, "")} ${span(range)}`);
const edits = ({ changes }) =>
  Object.entries(changes).flatMap(([uri, list]) => places(list.map(({ range }) => ({ uri, range }))));

test("every feature works in a cell", async () => {
  const editor = await Editor.start(new Project({}));
  const cells = {
    one: "!ls\nvalue = 1\ndef twice(n: int) -> int: ...",
    prose: "",
    open: "'''",
    two: "value = 'a'",
    last: "",
  };
  const { ask, askAt, edit } = openNotebook(editor, cells);
  expect((await askAt("hover", "last", "%time va$0lue")).contents.value).toContain("value: str");
  expect(await askAt("hover", "last", "a = !ls $0-l")).toBeNull();
  expect(places(await askAt("definition", "last", "va$0lue"))).toEqual(["two 0:0-0:5"]);
  expect(places(await askAt("definition", "two", "va$0lue = 'a'"))).toEqual(["two 0:0-0:5"]);
  const inLast = { position: { line: 0, character: 1 } };
  const everyValue = ["one 1:0-1:5", "two 0:0-0:5", "last 0:0-0:5"];
  expect(places(await ask("references", "last", inLast))).toEqual(everyValue);
  expect(edits(await ask("rename", "last", { ...inLast, newName: "other" }))).toEqual(everyValue);
  expect((await ask("documentHighlight", "last", inLast)).map(({ range }) => span(range))).toEqual(["0:0-0:5"]);
  expect((await ask("documentSymbol", "one")).map(({ name }) => name)).toEqual(["value", "twice"]);
  expect((await ask("documentSymbol", "two")).map(({ name }) => name)).toEqual(["value"]);
  edit("open", { text: "\n%timeit len(value)" });
  await expect(ask("rename", "last", { ...inLast, newName: "other" })).rejects.toThrow("a.ipynb:cell_2:2 may use it");

  edit("open", { text: "'''" });
  expect((await askAt("signatureHelp", "two", "value = ''\ntwice($0")).signatures[0].label).toContain("n: int");
  const upper = (await askAt("completion", "last", "print(value.upp$0")).items[0];
  expect([upper.label, span(upper.textEdit.range)]).toEqual(["upper", "0:12-0:15"]);
  expect(await askAt("completion", "last", "%%bash\nva$0")).toBeNull();
  edit("one", { text: "import os" });
  const imported = (await askAt("completion", "last", "%%time\nOrderedDi$0")).items[0].additionalTextEdits;
  expect(imported.map(({ range, newText }) => [span(range), newText])).toEqual([
    ["1:0-1:0", "from collections import OrderedDict\n"],
  ]);
  for (const cell of ["open", "two"]) edit(cell, { text: "" });
  edit("last", { text: "# Note\njson.dumps(1)" });
  const range = { start: { line: 1, character: 1 }, end: { line: 1, character: 1 } };
  const actions = await ask("codeAction", "last", { range, context: { diagnostics: [] } });
  expect([actions[0], actions.at(-1)].flatMap((action) => edits(action.edit))).toEqual([
    "last 0:0-0:0",
    "last 1:13-1:13",
  ]);
});

test("a rename edits just the name in a notebook that is not open", async () => {
  const saved = (name: string) => notebook([`from lib import ${name}`, `"é\\t", ${name}()\n${name}`]);
  const project = new Project({
    "a.ipynb": saved("load"),
    "lib.py": "def load() -> None: ...",
    "pyproject.toml": "[tool.simmer]\nnotebooks = true",
  });
  const editor = await Editor.start(project);
  const { changes } = await editor.askAt("rename", "lib.py", "def lo$0ad() -> None: ...", { newName: "fetch" });
  const document = TextDocument.create("", "", 0, project.read("a.ipynb"));
  expect(TextDocument.applyEdits(document, changes[editor.uri("a.ipynb")])).toBe(saved("fetch"));
});
