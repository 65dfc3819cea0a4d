// A seed's sequence of edits to a Django project: to its models, relations, apps and settings, and to the code that uses them.
import { DJANGO_FILES, DJANGO_PHRASES } from "./features/django";
import { Random } from "./random";
import { EDITS_PER_SEQUENCE, type Step } from "./sequence";
import { TemplateFiller } from "./writer";

const FLAGS = ["--show-column-numbers", "--warn-unused-ignores"];
const TARGETS = [["."], ["."], ["main.py"], ["stock/models.py", "shop/rows.py"]];
/** These make a check wrong in another file than their own, so they are edited most. */
const DEFINING_FILES = ["shop/models.py", "shop/models.py", "stock/models.py", "stock/models.py", "settings.py"];

export function djangoSequenceOf(seed: number): Step[] {
  const random = new Random(seed);
  const filler = new TemplateFiller(random, DJANGO_PHRASES);
  const paths = Object.keys(DJANGO_FILES);
  const parts = Object.fromEntries(paths.map((path) => [path, DJANGO_FILES[path].map((part) => filler.fill(part))]));
  const textOf = (path: string): string => `${parts[path].join("\n")}\n`;
  const steps: Step[] = [];
  const write = (name: string, changed: readonly string[]): number =>
    steps.push({ kind: "edit", name, files: Object.fromEntries(changed.map((path) => [path, textOf(path)])) });

  function ask(): void {
    const args = [...FLAGS, ...random.favour(TARGETS)];
    const line = 1 + random.below(textOf("main.py").split("\n").length - 1);
    if (random.tendsTo("inspect", 8)) steps.push({ kind: "inspect", question: [`main.py:${line}:20`] });
    if (random.tendsTo("use the cache", 15)) steps.push({ kind: "check from the cache", args });
    else steps.push({ kind: "check", args, saves: random.oneIn(4) });
  }

  write("create the project", paths);
  ask();
  for (let edits = 0; edits < EDITS_PER_SEQUENCE; ) {
    const path = random.pick(random.oneIn(3) ? paths : DEFINING_FILES);
    const index = random.below(parts[path].length);
    const part = filler.fill(DJANGO_FILES[path][index]);
    if (part === parts[path][index]) continue;
    parts[path][index] = part;
    write("fill a template anew", [path]);
    if (++edits === EDITS_PER_SEQUENCE || random.oneIn(4)) ask();
  }
  return steps;
}
