// Asks questions of a checked project through the library.
import { inProject, PLAIN_FLAGS } from "../../support/in-process";

/** `ask` gives the standard output as lines, or the exit status where it is not 0. */
export function withProject(files, work, targets = ["main.py"]) {
  return inProject(files, async (workspace, scratch) => {
    const ask = async (line: string, stdin?: string) => {
      const { stdout, stderr, status } = await workspace.command(line.split(" "), { stdin });
      expect(stderr).not.toContain("internal");
      return status === 0 ? stdout.trimEnd().split("\n") : status;
    };
    await workspace.command(["run", "--", ...PLAIN_FLAGS, ...targets]);
    return work(ask, scratch, workspace);
  });
}

/** The position of the character after `‸`, and the text without that mark. */
export function marked(source: string) {
  const rows = source.slice(0, source.indexOf("‸")).split("\n");
  return { text: source.replace("‸", ""), at: `main.py:${rows.length}:${Buffer.byteLength(rows.at(-1)) + 1}` };
}
