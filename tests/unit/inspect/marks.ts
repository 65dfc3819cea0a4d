// Marks in Python text: `‸` is the cursor, and `«name»` a place that the answer must hold.
import { InEditor } from "../../support/in-editor";

export type Sources = string | Record<string, string>;

export function openMarked(sources: Sources) {
  const marked = typeof sources === "string" ? { "main.py": sources } : sources;
  const mapped = (change) => Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, change(text)]));
  const plain = mapped((text) => text.replace(/[‸«»]/g, ""));
  const name = Object.keys(marked).find((file) => marked[file].includes("‸")) ?? "main.py";
  const rows = marked[name].split("‸")[0].replace(/[«»]/g, "").split("\n");
  const editor = new InEditor(plain, ".venv/pyvenv.cfg" in plain ? ["--site-packages"] : []);
  /** The files with each place's text changed. A place without a path is in the cursor's file. */
  const rewritten = (places, change: (text: string, place) => string) => {
    const files = { ...plain };
    for (const place of places.toSorted((a, b) => b.start.line - a.start.line || b.start.column - a.start.column)) {
      const file = place.path?.slice(editor.folder.length + 1) ?? name;
      const lines = files[file].split("\n");
      const line = lines[place.start.line - 1];
      const [start, end] = [place.start.column, place.end.column];
      files[file] = lines
        .with(place.start.line - 1, line.slice(0, start) + change(line.slice(start, end), place) + line.slice(end))
        .join("\n");
    }
    return files;
  };
  return {
    editor,
    mapped,
    rewritten,
    cursor: { line: rows.length, column: rows.at(-1).length },
    ask: (question: string, argument) => editor.ask(question, name, argument),
    expectMarked: (places) =>
      expect(rewritten(places, (text) => `«${text}»`)).toEqual(mapped((text) => text.replace("‸", ""))),
  };
}
