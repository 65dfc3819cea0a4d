import { Editor } from "../support/editor";
import { Project } from "../support/executable";

const FILES = {
  "main.py": "",
  "lib.py": 'def send(to: str, urgent: bool = False) -> None:\n    """Sends it."""\n',
};
const at = (line, character, end = character) => ({ start: { line, character }, end: { line, character: end } });
const actionsAt = (editor, text, range, context = {}) => {
  editor.type("main.py", text);
  return editor.ask("codeAction", "main.py", { range, context: { diagnostics: [], ...context } });
};
const editsOf = (editor, { edit }) => edit.changes[editor.uri("main.py")];
const UNTYPED = "def twice(a):\n    return a * 2\ntwice(1)\n";
const ANNOTATIONS = [
  { range: at(0, 11), newText: ": int" },
  { range: at(0, 12), newText: " -> int" },
];

test("an editor without special capabilities gets whole answers", async () => {
  const editor = await Editor.start(new Project(FILES));
  const { items } = await editor.askAt("completion", "main.py", "x = 1\nprint('😀', sen$0");
  const item = items.find(({ label }) => label === "send");
  expect(item).toMatchObject({
    textEdit: { range: at(1, 12, 15), newText: "send" },
    additionalTextEdits: [{ range: at(0, 0), newText: "from lib import send\n\n" }],
  });
  expect(items.map(({ sortText }) => sortText).sort()).toEqual(items.map(({ sortText }) => sortText));
  expect(await editor.request("completionItem/resolve", item)).toMatchObject({
    detail: "from lib import send\nsend(to: str, urgent: bool = False) -> None",
    documentation: "Sends it.",
  });
  expect(await editor.askAt("completion", "main.py", "# sen$0")).toBeNull();

  expect(await editor.askAt("signatureHelp", "main.py", "import lib\nlib.send('a', $0")).toMatchObject({
    signatures: [{ parameters: [{ label: "to: str" }, { label: "urgent: bool = False" }] }],
    activeSignature: 0,
    activeParameter: 1,
  });

  const [annotate] = await actionsAt(editor, UNTYPED, at(0, 5));
  expect(editsOf(editor, annotate)).toEqual(ANNOTATIONS);
  expect(await actionsAt(editor, UNTYPED, at(0, 5), { only: ["quickfix"] })).toEqual([]);
});

test("an editor that can do more gets shorter answers", async () => {
  const textDocument = {
    completion: { completionList: { itemDefaults: ["editRange"] } },
    signatureHelp: {
      signatureInformation: { documentationFormat: ["markdown"], parameterInformation: { labelOffsetSupport: true } },
    },
    codeAction: { resolveSupport: { properties: ["edit"] } },
  };
  const editor = await Editor.start(new Project(FILES), { textDocument });
  const list = await editor.askAt("completion", "main.py", "import lib\nlib.se$0");
  expect(list.itemDefaults).toEqual({ editRange: at(1, 4, 6) });
  expect(list.items[0]).toEqual({ label: "send", kind: 3, sortText: expect.any(String), data: expect.anything() });

  expect((await editor.askAt("signatureHelp", "main.py", "import lib\nlib.send($0")).signatures[0]).toMatchObject({
    documentation: { kind: "markdown", value: "Sends it." },
    parameters: [{ label: [5, 12] }, { label: [14, 34] }],
  });

  const diagnostic = { range: at(0, 0, 4), code: "name-defined", message: "" };
  const [fix] = await actionsAt(editor, "send('a')\n", at(0, 1), { diagnostics: [diagnostic] });
  expect(fix).toMatchObject({ title: 'Add "from lib import send"', kind: "quickfix", diagnostics: [diagnostic] });

  const [annotate] = await actionsAt(editor, UNTYPED, at(0, 5));
  expect(annotate.edit).toBeUndefined();
  expect(editsOf(editor, await editor.request("codeAction/resolve", annotate))).toEqual(ANNOTATIONS);
});
