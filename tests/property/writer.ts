// Fills the holes of templates; `features/feature.ts` describes them. A declared name is written as `$name`, because
// its spelling depends on the file that it ends up in.
import { KINDS, PHRASES } from "./features";
import type { Role } from "./features/feature";
import { type Declaration, NAMES, type Project } from "./project";
import type { Random } from "./random";

/** Below this depth a phrase takes its first form, which must not hold that phrase again. */
const MAX_DEPTH = 5;

/** The texts between the `~` of the hole that opens at `start`, and where it ends. An arrow closes no hole. */
function readHole(template: string, start: number): { choices: string[]; end: number } {
  const choices = [""];
  for (let [end, open] = [start + 1, 1]; end < template.length; end++) {
    const character = template[end];
    if (character === "<") open++;
    if (character === ">" && template[end - 1] !== "-" && --open === 0) return { choices, end };
    if (character === "~" && open === 1) choices.push("");
    else choices[choices.length - 1] += character;
  }
  throw new Error(`a hole is left open in ${template}`);
}

export class TemplateFiller {
  constructor(
    protected readonly random: Random,
    private readonly phrases: Readonly<Record<string, readonly string[]>>,
  ) {}

  fill(template: string, depth = 0): string {
    const start = template.indexOf("<");
    if (start < 0) return template;
    const before = template.slice(0, start);
    const { choices, end } = readHole(template, start);
    const filling =
      choices.length > 1 ? this.fill(this.random.pick(choices), depth) : this.phrase(choices[0], before, depth);
    return before + filling + this.fill(template.slice(end + 1), depth);
  }

  /** Its later lines take on the indentation of the line that it stands in. */
  protected phrase(name: string, before: string, depth: number): string {
    const form = depth < MAX_DEPTH ? this.random.favour(this.phrases[name]) : this.phrases[name][0];
    return this.fill(form, depth + 1).replaceAll("\n", /\n *$/.exec(before)?.[0] ?? "\n");
  }
}

export class Writer extends TemplateFiller {
  constructor(
    private readonly project: Project,
    random: Random,
  ) {
    super(random, PHRASES);
  }

  declaration(name: string, kind: string): Declaration {
    const count = KINDS[kind].parts ? 1 + this.random.below(KINDS[kind].role === "use" ? 4 : 3) : 0;
    const parts = Array.from({ length: count }, () => this.part(kind));
    return { name, kind, head: this.head(kind), parts, guard: undefined, blankLines: 0, misspelling: "" };
  }

  head(kind: string): string {
    return this.fill(this.random.favour(KINDS[kind].heads));
  }

  part(kind: string): string {
    return this.fill(this.random.favour(KINDS[kind].parts ?? ["pass"]));
  }

  kindFor(role: Role): string {
    const kinds = Object.keys(KINDS).filter((kind) => KINDS[kind].role === role);
    return this.random.favour(kinds, (kind) => KINDS[kind].weight ?? 1);
  }

  protected override phrase(name: string, before: string, depth: number): string {
    return name.startsWith("@") ? `$${this.nameOf(name.slice(1))}` : super.phrase(name, before, depth);
  }

  private nameOf(wanted: string): string {
    const fitting = this.project.modules.flatMap(({ source }) => source).filter(({ kind }) => kind === wanted);
    if (fitting.length > 0) return this.random.pick(fitting).name;
    return this.random.pick(NAMES[KINDS[wanted]?.role ?? wanted]);
  }
}
