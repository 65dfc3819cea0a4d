import { PLAIN_FLAGS } from "../../support/in-process";
import { code, markdown, notebook } from "../../support/notebooks";
import { withProject } from "../inspect/asking";

const withNotebook = (text: string, work) => withProject({ "a.ipynb": text }, work, ["a.ipynb"]);

test("inspect and suggest read and write places in cells", () =>
  withNotebook(
    notebook(["!ls\na = 1\ndef f(b):\n    return b", markdown(""), "f(a)", "a = ''\n%time a"]),
    async (ask) => {
      expect(await ask("inspect a.ipynb:cell_3:2:7 --include-span")).toEqual(['2:7:2:7 -> "str"']);
      expect(await ask("inspect a.ipynb:cell_2:1:3 --show definition --limit 1")).toEqual(["a.ipynb:cell_1:2:1:a"]);
      expect(await ask("inspect a.ipynb:cell_1:2:1 --show references")).toEqual([
        "a.ipynb:cell_1:2:1:a",
        "a.ipynb:cell_2:1:3:a",
        "a.ipynb:cell_3:1:1:a",
        "a.ipynb:cell_3:2:7:a",
      ]);
      const [json] = await ask("inspect a.ipynb:cell_3:2:7 --show definition --output json");
      expect(JSON.parse(json)[0]).toMatchObject({ line: 2, definition: [{ file: "a.ipynb", cell: 3, line: 1 }] });
      expect(await ask("inspect a.ipynb:cell_2:1:1 --stdin", notebook(["a = b''", "a"]))).toEqual(['"bytes"']);
      expect(await ask("suggest a.ipynb:cell_1:3")).toEqual(["(int) -> int"]);
      expect(await ask("suggest a.ipynb:cell_1:3 --callsites")).toEqual(["a.ipynb:cell_2:1: (int)"]);
      for (const place of [
        "a.ipynb:2:1",
        "a.ipynb:cell_4:1:1",
        "a.ipynb:cell_2:2:1",
        "a.ipynb:cell_0:1:1",
        "a.ipynb:cell_1:1",
      ])
        expect(await ask(`inspect ${place}`)).toBe(2);
    },
  ));

const IGNORE = "  # type: ignore[name-defined]";
const output = { outputs: [{ text: ['"source": ["b"]'] }] };
const cells = (comment: string) => [
  markdown("a"),
  code(`'é😀\\t"', a${comment}\n%time b\nc${comment}`, output),
  `d${comment}\n`,
];

test.each([
  ["as Jupyter saves it", (text: string) => text],
  ["with a mark and CRLF", (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ["with escapes", (text: string) => text.replace("é😀", "\\u00e9\\ud83d\\ude00")],
  [
    "on one line, with CRLF in whole strings",
    (text: string) =>
      JSON.stringify(
        JSON.parse(text, (key, value) => (key === "source" ? [value].flat().join("").replaceAll("\n", "\r\n") : value)),
      ),
  ],
])("fix changes only the comments of a notebook %s", (_, save) =>
  withNotebook(save(notebook(cells(""))), async (_ask, scratch, workspace) => {
    const added = await workspace.command(["fix", "--add-ignores", ...PLAIN_FLAGS, "a.ipynb"]);
    expect(scratch.read("a.ipynb")).toBe(save(notebook(cells(IGNORE))));
    // A magic's line takes no comment, so its error remains.
    expect(added.stdout).toMatch(/\na\.ipynb:cell_1:2: error: .*\nFound 1 error/);
    await workspace.command([
      "fix",
      "--remove-ignores",
      "--disable-error-code=name-defined",
      ...PLAIN_FLAGS,
      "a.ipynb",
    ]);
    expect(scratch.read("a.ipynb")).toBe(save(notebook(cells(""))));
  }),
);

test("fix removes a comment that has a line to itself", () =>
  withNotebook(
    notebook(["a = 1\n# type: ignore\nb = 1\n# type: ignore", "c = 1"]),
    async (_ask, scratch, workspace) => {
      await workspace.command(["fix", "--remove-ignores", ...PLAIN_FLAGS, "a.ipynb"]);
      expect(JSON.parse(scratch.read("a.ipynb")).cells.map(({ source }) => source.join(""))).toEqual([
        "a = 1\nb = 1\n",
        "c = 1",
      ]);
    },
  ));
