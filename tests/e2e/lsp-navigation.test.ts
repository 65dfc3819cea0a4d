import { Editor } from "../support/editor";
import { Project } from "../support/executable";

const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

test("hover, navigation and rename reach the editor in its terms", async () => {
  const project = new Project({ "lib.py": 'def total(n: int) -> int:\n    """Adds ``n``."""\n    return n\n' });
  const editor = await Editor.start(project, { textDocument: { rename: { prepareSupport: true } } });
  const position = editor.type("main.py", "import lib\ndef main():\n    '😀', lib.to$0tal(1)\n");
  const ask = (method, more = {}) => editor.ask(method, "main.py", { position, ...more });
  const used = { uri: editor.uri("main.py"), range: range(2, 14, 19) };
  const defined = { uri: editor.uri("lib.py"), range: range(0, 4, 9) };

  expect(await ask("hover")).toEqual({
    contents: { kind: "markdown", value: "```python\ndef total(n: int) -> int\n```\n\n---\n\nAdds `n`." },
    range: used.range,
  });
  for (const jump of ["definition", "declaration", "typeDefinition", "implementation"])
    expect(await ask(jump)).toEqual([defined]);
  expect(await ask("references", { context: { includeDeclaration: false } })).toEqual([used]);
  expect(await ask("documentHighlight")).toEqual([{ range: used.range, kind: 2 }]);
  expect(await ask("documentSymbol")).toMatchObject([{ name: "main", kind: 12, location: { uri: used.uri } }]);
  expect(await editor.request("workspace/symbol", { query: "tot" })).toMatchObject([
    { name: "total", location: defined },
  ]);

  const [item] = await ask("prepareCallHierarchy");
  const [{ from, fromRanges }] = await editor.request("callHierarchy/incomingCalls", { item });
  expect([from.name, fromRanges]).toEqual(["main", [used.range]]);
  expect(await editor.request("callHierarchy/outgoingCalls", { item: from })).toEqual([{ to: item, fromRanges }]);

  expect(await ask("prepareRename")).toEqual({ range: used.range, placeholder: "total" });
  expect(await ask("rename", { newName: "add" })).toEqual({
    changes: Object.fromEntries([defined, used].map(({ uri, range }) => [uri, [{ range, newText: "add" }]])),
  });
  await expect(ask("rename", { newName: "for" })).rejects.toThrow('Cannot rename: "for" is a keyword');
});
