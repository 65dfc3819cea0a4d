import fc from "fast-check";
import { QUESTIONS } from "../../../daemon/inspect/questions";
import { PLAIN_FLAGS } from "../../support/findings";
import { notebook } from "../../support/notebooks";
import { Project } from "../workspace/project";

/** Few names, so that the cells bind them again and again, in every way. */
const STATEMENTS = [
  ...["a = 1", "a = ''", "a = None", "a = []", "a = [a]", "a: float = 0", "a += 1", "del a", "a, b = b, a", "b = a"],
  ...["a.append(b)", "for a in [a]: b = a", "if a: a = b", "(a := b)", "import os as a", "from math import *", "e = a"],
  ...["class a: n = b", "class b(b):\n    def m(self) -> 'b':\n        return a", "type a = list[b]", "b = list['b']"],
  ...["def a(n: b = b) -> a: return e", "def f() -> None:\n    global a\n    a = b\n    reveal_type(a)"],
  ...["reveal_type(a)", "reveal_type((b, _))", "for _ in '': pass", "raise a", "assert a is None", "await a"],
  ...["a = !ls", "%time b = a", "%%capture a", "%%bash", "%run x", "a?", "b = (a,", "if a:", "'''", "  a.", ""],
];
const cell = fc.array(fc.constantFrom(...STATEMENTS), { maxLength: 3 }).map((lines) => lines.join("\n"));
const edit = fc.record({
  at: fc.nat(6),
  removes: fc.nat(1),
  adds: fc.array(cell, { maxLength: 2 }),
  line: fc.nat(20),
  column: fc.nat(9),
});

test("after any edit of the cells, warm equals cold and every position can be asked about", () => {
  const project = new Project();
  const cells: string[] = [];
  for (const { at, removes, adds, line, column } of fc.sample(edit, { numRuns: 40, seed: 1 })) {
    cells.splice(at, cells.length > 6 ? 2 : removes, ...adds);
    project.write({ "a.ipynb": notebook(cells) });
    const request = [...PLAIN_FLAGS, "a.ipynb"];
    const { stdout } = project.run(...request);
    expect({ cells, stdout }).toEqual({ cells, stdout: project.cold(...request).stdout });
    expect(`${cells.join("\n----\n")}\n${stdout}`).not.toContain("[internal]");
    const { session, location } = project.workspace.openFile("a.ipynb", project.request(...request));
    const file = { session, module: session.program.module(location), pathOf: ({ path }) => path };
    const cursor = { line: line + 1, column };
    for (const name of ["hover", "definition", "highlights", "completions", "signatureHelp"])
      QUESTIONS[name](file, cursor);
    QUESTIONS.inlayHints(file, { start: { line: 1, column: 0 }, end: { line: 999, column: 0 } });
    QUESTIONS.semanticTokens(file, null);
  }
});
