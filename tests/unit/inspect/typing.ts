// Asks an editor's questions about text that is being typed, in process. `‸` marks the cursor.
import { parseCheckerArguments } from "../../../daemon/commands/flags/parse";
import { decodeBuffer } from "../../../daemon/syntax/decode";
import { Workspace } from "../../../daemon/workspace/workspace";
import { Scratch } from "../../support/scratch";

/** One project for all the tests of a file. Each question types over `main.py`, or over `name`. */
export function typingIn(files = {}, flags: string[] = [], env = {}) {
  const workspace = new Workspace();
  const scratch = new Scratch({ "main.py": "", ...files });
  afterAll(() => {
    workspace.close();
    scratch.remove();
  });
  const settings = parseCheckerArguments(["--python-version=3.12", "--platform=linux", ...flags]);
  const request = { cwd: scratch.folder, env: { ...scratch.env, PATH: "", ...env }, ...settings };
  return (marked: string, ask, name = "main.py") => {
    const rows = marked.slice(0, marked.indexOf("‸")).split("\n");
    const cursor = { line: rows.length, column: rows.at(-1).length };
    const [path, text] = [scratch.path(name), marked.replace("‸", "")];
    return workspace.forEditor(request, new Map([[path, decodeBuffer(text)]]), (view) => {
      const { session } = view;
      const module = session.program.module(view.moduleAt(path));
      return ask({ session, module, view, path, pathOf: (location) => location.path, onProgress() {} }, cursor, text);
    });
  };
}

export function applied(text: string, edits): string {
  const offsetOf = ({ line, column }) => text.split("\n", line - 1).reduce((sum, row) => sum + row.length + 1, column);
  const ordered = edits.toSorted((a, b) => offsetOf(a.start) - offsetOf(b.start)).reverse();
  return ordered.reduce(
    (rest, edit) => rest.slice(0, offsetOf(edit.start)) + edit.text + rest.slice(offsetOf(edit.end)),
    text,
  );
}
