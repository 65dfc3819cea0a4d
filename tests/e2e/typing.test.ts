// Retypes parts of real files a character at a time, and meanwhile uses every feature of the server at random places.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { Random } from "../property/random";
import { Editor } from "../support/editor";
import { requestsFor } from "../support/every-request";
import { Project, until } from "../support/executable";

const { TYPING_SEEDS = "1", TYPING_KEYS = "500", TYPING_FOLDER } = process.env;

const SLIPS = ["(", ")", "[", '"', "'", ".", ",", ":", "\n", " ", "\t", "\\", "#", "@", "=", "*", "é", "😀", "x"];
const MAX_RETYPED_LINES = 6;
const REQUEST_CANCELLED = -32800;
const CONTENT_MODIFIED = -32801;
const REQUEST_FAILED = -32803;

function packageToType(): string {
  const script = "import json; print(json.__path__[0])";
  return TYPING_FOLDER ?? execFileSync("python3", ["-c", script], { encoding: "utf8" }).trim();
}

class Typist {
  readonly texts = new Map<string, string>();
  readonly faults: string[] = [];
  private readonly pending = [];
  private keys = 0;

  constructor(
    private readonly editor: Editor,
    private readonly random: Random,
  ) {}

  /** Cuts some lines and types them again. Now and then it stops halfway, so that broken code adds up. */
  async retype(name: string, budget: number): Promise<number> {
    const { random, texts, editor } = this;
    if (!texts.has(name)) {
      texts.set(name, editor.project.read(name));
      editor.type(name, texts.get(name));
    }
    const lines = texts.get(name).split(/(?<=\n)/);
    const first = random.below(lines.length);
    const cut = lines.slice(first, first + 1 + random.below(MAX_RETYPED_LINES)).join("");
    let cursor = lines.slice(0, first).join("").length;
    await this.replace(name, cursor, cut.length, "");
    // An editor indents by itself.
    const keys = cut.match(/ {2,}|[\s\S]/gu) ?? [];
    const typed = keys.slice(0, Math.min(budget, random.oneIn(4) ? random.below(keys.length + 1) : keys.length));
    for (const key of typed) {
      if (random.oneIn(15)) {
        const slip = random.pick(SLIPS);
        await this.replace(name, cursor, 0, slip);
        await this.replace(name, cursor, slip.length, "");
      }
      await this.replace(name, cursor, 0, key);
      cursor += key.length;
    }
    return typed.length + 1;
  }

  async settle(): Promise<void> {
    await Promise.all(this.pending.splice(0));
  }

  private positionAt(text: string, offset: number) {
    const lines = text.slice(0, offset).split("\n");
    const isInBytes = this.editor.offers.positionEncoding === "utf-8";
    return { line: lines.length - 1, character: isInBytes ? Buffer.byteLength(lines.at(-1)) : lines.at(-1).length };
  }

  private async replace(name: string, offset: number, length: number, text: string): Promise<void> {
    const { random } = this;
    const before = this.texts.get(name);
    const range = { start: this.positionAt(before, offset), end: this.positionAt(before, offset + length) };
    this.editor.change(name, { range, text });
    const after = before.slice(0, offset) + text + before.slice(offset + length);
    this.texts.set(name, after);
    this.keys++;
    const anywhere = (): number => (random.below(1 << 16) * (1 << 16) + random.below(1 << 16)) % (after.length + 1);
    this.pending.push(this.ask(name, random.oneIn(3) ? anywhere() : offset + text.length));
    // Otherwise the next key overtakes the request.
    if (!random.oneIn(3)) await this.settle();
  }

  private ask(name: string, offset: number) {
    const { editor } = this;
    // Answers come in an order that the seed does not fix, so what follows from them draws on a source of its own.
    const random = new Random(this.random.below(1 << 16));
    const text = this.texts.get(name);
    const position = this.positionAt(text, offset);
    const range = { start: this.positionAt(text, Math.max(0, offset - random.below(2000))), end: position };
    const where = `key ${this.keys}, ${name}:${position.line + 1}:${position.character} in ${JSON.stringify(text.split("\n")[position.line])}`;
    const send = (method, params) => {
      const source = new CancellationTokenSource();
      if (random.oneIn(10)) setTimeout(() => source.cancel(), random.below(10));
      return editor.request(method, params, source.token).catch(({ code, message }) => {
        const isRefusal = code === REQUEST_FAILED && /rename/i.test(method);
        if (!isRefusal && code !== REQUEST_CANCELLED && code !== CONTENT_MODIFIED)
          this.faults.push(`${method} at ${where}: ${message}`);
        return null;
      });
    };
    const requests = requestsFor(send, { uri: editor.uri(name) }, position, range, (items) => random.pick(items));
    const capability = random.pick(Object.keys(editor.offers).filter((key) => key.endsWith("Provider")));
    return requests[capability](editor.offers[capability]);
  }
}

const TAGS = { tagSupport: { valueSet: [1, 2] } };
const HINT = 4;

function findingsIn(editor: Editor, names: string[]): string[] {
  const shown = names.flatMap((name) => (editor.pushed(name) ?? []).map((diagnostic) => ({ name, ...diagnostic })));
  const findings = shown.filter(({ severity }) => severity !== HINT);
  return findings.map(({ name, range, code, message }) => `${name}:${range.start.line + 1} ${code} ${message}`).sort();
}

async function coldFindings(project: Project): Promise<string[]> {
  const { stdout } = await project.simmer("batch", "--cache-dir=/dev/null", "--output=json");
  const findings = stdout.match(/^\{.*/gm)?.map((line) => JSON.parse(line)) ?? [];
  return findings
    .map(
      ({ file, line, code, message, hint }) =>
        `${file}:${Math.max(line, 1)} ${code ?? undefined} ${message}${hint ? `\n${hint}` : ""}`,
    )
    .sort();
}

test.each(TYPING_SEEDS.split(",").map(Number))(
  "seed %i: no request fails, and the last diagnostics are those of a cold check",
  async (seed) => {
    const random = new Random(seed);
    const project = new Project({ "mypy.ini": `[mypy]\ncheck_untyped_defs = ${seed % 4 !== 0}\n` });
    project.env.SIMMER_TRACEBACK = "1";
    const source = packageToType();
    // Under its own name, a package of the standard library would shadow its stubs.
    const folder = TYPING_FOLDER ? basename(source) : "copied";
    cpSync(source, project.path(folder), { recursive: true });
    const names = readdirSync(project.path(folder), { recursive: true })
      .filter((name) => /\.pyi?$/.test(name))
      .map((name) => join(folder, name))
      .sort();
    const editor = await Editor.start(project, {
      general: { positionEncodings: [seed % 2 === 0 ? "utf-16" : "utf-8"] },
      textDocument: { publishDiagnostics: TAGS },
    });
    const typist = new Typist(editor, random);
    for (let left = Number(TYPING_KEYS); left > 0; ) left -= await typist.retype(random.pick(names), left);
    await typist.settle();
    expect(typist.faults).toEqual([]);
    const pushed = editor.all("textDocument/publishDiagnostics").flatMap(({ diagnostics }) => diagnostics);
    expect(pushed.filter(({ code }) => code === "internal")).toEqual([]);
    expect([...editor.all("window/showMessage"), ...editor.all("window/logMessage")]).toEqual([]);

    // The server's own project stays unsaved.
    const saved = new Project(
      Object.fromEntries(["mypy.ini", ...names].map((name) => [name, typist.texts.get(name) ?? project.read(name)])),
    );
    const cold = await coldFindings(saved);
    expect(cold.length).toBeGreaterThan(0);
    // Should they never agree, the comparison below shows how.
    await until("they agree", () => `${findingsIn(editor, names)}` === `${cold}`).catch(() => {});
    expect(findingsIn(editor, names)).toEqual(cold);
  },
  120_000 + 1000 * Number(TYPING_KEYS),
);
