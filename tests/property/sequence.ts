// A seed's sequence of edits and requests. Each step is concrete, so any of them can be left out in shrinking.
import { CODE_EDITS } from "./edits/code";
import { LAYOUT_EDITS } from "./edits/layout";
import { firstProject } from "./first-project";
import type { Project } from "./project";
import { Random } from "./random";
import { render } from "./render";
import { Writer } from "./writer";

export interface Request {
  readonly args: readonly string[];
  readonly question?: readonly string[];
  /** Every warm program is saved after the check, as an idle daemon would do. */
  readonly saves?: boolean;
}

export type Step =
  /** Null deletes a file. */
  | { readonly kind: "edit"; readonly name: string; readonly files: Readonly<Record<string, string | null>> }
  /** The warm answers to the check, and then to the question, must be the cold ones. */
  | ({ readonly kind: "check" } & Request)
  /** The warm checker saves its results, and a new one must give the cold answer from them. */
  | { readonly kind: "check from the cache"; readonly args: readonly string[] }
  /** Enters the program at some other place than a check would, or with an editor's unsaved text. */
  | { readonly kind: "inspect"; readonly question: readonly string[]; readonly unsaved?: string }
  | { readonly kind: "restart" };

const EDITS = [...CODE_EDITS, ...LAYOUT_EDITS];

const SECOND_FLAGS = [
  ["--strict"],
  ["--no-strict-optional", "--check-untyped-defs"],
  ["--strict-spec", "--warn-unreachable"],
  ["--mypyc", "--enable-error-code=mypyc-runtime"],
  ["--python-version=3.12", "--enable-error-code=possibly-undefined", "--enable-error-code=deprecated"],
];

const POSITIONS = ["--show-column-numbers", "--show-error-end"];
const WHOLE_PROJECT = [".", "--exclude=vendor"];

class Author {
  readonly steps: Step[] = [];
  /** The project's creation is none. */
  editCount = -1;
  private readonly project: Project;
  private readonly history: Project[] = [];
  private readonly checked: { project: Project; check: Step }[] = [];
  private readonly writer: Writer;
  private readonly secondFlags: readonly string[];
  private files: Record<string, string> = {};
  private moduleIndex = 0;

  constructor(private readonly random: Random) {
    this.project = firstProject(random);
    this.writer = new Writer(this.project, random);
    this.secondFlags = random.pick(SECOND_FLAGS);
    this.save("create the project");
  }

  /** Tries edits until one changes a file. */
  edit(): void {
    const { project, history, random, writer } = this;
    const before = structuredClone(project);
    const broken = project.modules.find(({ damage }) => damage !== undefined);
    if (broken && !random.oneIn(3)) broken.damage = undefined;
    let name = "mend the syntax";
    while (!this.save(name)) {
      // People stay in a file for a while, and only then is what they removed from it freed.
      if (random.tendsTo("change file", 5)) this.moduleIndex = random.below(project.modules.length);
      const module = project.modules[this.moduleIndex];
      const file = module.stub && !random.oneIn(4) ? module.stub : module.source;
      if (file.length === 0) {
        this.moduleIndex = random.below(project.modules.length);
        continue;
      }
      const edit = random.favour(EDITS, ({ weight }) => weight);
      edit.apply({ project, history, random, writer, module, file, declaration: random.pick(file) });
      name = edit.name;
    }
    history.push(before);
  }

  /** Takes the files back to where the last check but one saw them, and repeats that check. */
  swapWithEarlier(): void {
    const [earlier, last] = this.checked.slice(-2);
    if (last === undefined) return;
    Object.assign(this.project, structuredClone(earlier.project));
    if (this.save("undo or redo")) this.ask(earlier.check);
  }

  /** What follows some edits. It ends in a check. */
  ask(check: Step = this.newCheck()): void {
    const { random, steps } = this;
    if (random.tendsTo("restart", 100)) steps.push({ kind: "restart" });
    if (random.tendsTo("inspect", 5)) steps.push(this.inspection());
    steps.push(check);
    this.checked.push({ project: structuredClone(this.project), check });
  }

  /** An editor's program learns of the edits, and another is checked and saved before the first is checked again. */
  interleave(): void {
    const args = [...this.secondFlags, ...POSITIONS, ...WHOLE_PROJECT];
    this.steps.push(this.inspection(), { kind: "check", args, saves: true });
  }

  private newCheck(): Step {
    const { random } = this;
    const flags = random.tendsTo("switch flags", 20) ? this.secondFlags : [];
    const args = [...flags, ...POSITIONS, ...this.targets()];
    if (random.tendsTo("use the cache", 30)) return { kind: "check from the cache", args };
    const question = random.oneIn(6) ? this.question(this.files) : undefined;
    return { kind: "check", args, question, saves: random.tendsTo("save", 3) };
  }

  private targets(): string[] {
    if (!this.random.tendsTo("name files", 12)) return WHOLE_PROJECT;
    const sources = Object.keys(this.files).filter((path) => /^(?!vendor)\w.*\.py$/.test(path));
    return this.random.shuffled(sources).slice(0, 2);
  }

  private inspection(): Step {
    const { random, history, files } = this;
    const unsaved = history.length > 0 && random.oneIn(2) ? render(random.pick(history.slice(-4))) : undefined;
    const question = this.question(unsaved ?? files);
    return { kind: "inspect", question, unsaved: unsaved?.[question[0].split(":")[0]] };
  }

  /** About the last name of a random line. */
  private question(files: Record<string, string>): string[] {
    const { random } = this;
    const path = random.pick(Object.keys(files).filter((name) => /\.pyi?$/.test(name) && !name.includes("prelude")));
    const lines = files[path].split("\n");
    const line = random.below(lines.length);
    const column = Math.max(lines[line].search(/\w\W*$/), 0);
    const show = random.oneIn(4) ? [`--show=${random.pick(["attrs", "definition", "references"])}`] : [];
    return [`${path}:${line + 1}:${column + 1}`, ...show];
  }

  /** Returns whether any file changed. */
  private save(name: string): boolean {
    const [before, after] = [this.files, render(this.project)];
    const changed = Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path]);
    if (changed.length === 0) return false;
    this.steps.push({
      kind: "edit",
      name,
      files: Object.fromEntries(changed.map((path) => [path, after[path] ?? null])),
    });
    this.files = after;
    this.editCount++;
    return true;
  }
}

export const EDITS_PER_SEQUENCE = 100;

export function sequenceOf(seed: number): Step[] {
  const random = new Random(seed);
  const author = new Author(random);
  author.ask();
  const goesOn = (): boolean => author.editCount < EDITS_PER_SEQUENCE;
  while (goesOn()) {
    do author.edit();
    while (goesOn() && !random.oneIn(4));
    if (random.tendsTo("interleave", 20)) author.interleave();
    author.ask();
    if (random.oneIn(2)) continue;
    for (let swaps = 0; swaps < 2 && goesOn(); swaps++) author.swapWithEarlier();
  }
  return author.steps;
}
