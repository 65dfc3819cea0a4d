// weblate, a large Django project: a cold check beside mypy with django-stubs' plugin, and what edits recheck.
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { coldCheck } from "./cold.mjs";
import { lockedEnvironment, unpackedWheel } from "./installs.mjs";
import { inTurn, printHead, printRow, ratio, run, runWithMemory, time, timeAndMemory } from "./measure.mjs";
import { bodyEditor, editor, inScratch } from "./projects.mjs";
import { recheckAfter, unitsCheckedBy, untilAtRest, withDaemon } from "./warm.mjs";

const PYTHON = "3.13";
const MODELS = "weblate/trans/models/label.py";
const BODY = "weblate/trans/models/component.py";

const CONFIG = `[mypy]
check_untyped_defs = true
ignore_missing_imports = true
plugins = mypy_django_plugin.main, mypy_drf_plugin.main

[mypy.plugins.django-stubs]
django_settings_module = weblate.settings_test
strict_settings = false
`;

/** Only a checker that has followed the relation finds fault with this. */
const PROBE = `from weblate.trans.models import Project

misuse: str = Project().component_set.get().project_id
`;

function withWeblate(work) {
  const pins = readFileSync(new URL("weblate-requirements.txt", import.meta.url), "utf8").match(/^\w.*/gm);
  const { python, program } = lockedEnvironment(PYTHON, pins);
  const from = join(unpackedWheel("weblate==2026.10.1", PYTHON), "weblate");
  inScratch((folder) => {
    cpSync(from, join(folder, "weblate"), { recursive: true, filter: (path) => !/\.[mp]o$/.test(path) });
    writeFileSync(join(folder, "mypy.ini"), CONFIG);
    writeFileSync(join(folder, "weblate/bench_probe.py"), PROBE);
    work({ folder, name: "weblate", flags: [`--python-executable=${python}`] }, program("mypy"));
  });
}

function probed(command, { folder }) {
  const result = runWithMemory(command, folder);
  if (!/^weblate\/bench_probe\.py:3: .*\[assignment\]$/m.test(result.stdout))
    throw new Error(`${command.join(" ")} does not follow Django's relations:\n${result.stdout.slice(-1000)}`);
  return result;
}

function coldChecks(project, mypy, { nodes, peers, runs }) {
  const ours = nodes.map((node) => [`simmer, ${node.name}`, coldCheck(node, project)]);
  const theirs = peers.includes("mypy")
    ? [["mypy with the plugin", [mypy, "--cache-dir=/dev/null", project.name]]]
    : [];
  const measurements = [...ours, ...theirs].map(([checker, command]) => [checker, () => probed(command, project)]);
  const results = inTurn(runs, Object.fromEntries(measurements));
  const ratios = nodes.map(({ name }) => `Times simmer's, ${name}`);
  printHead("weblate, cold", "Checker", "Time and memory", "Processor time", ...ratios);
  for (const [checker, result] of Object.entries(results)) {
    const processor = time({ seconds: result.samples[0].processorSeconds });
    printRow(checker, timeAndMemory(result), processor, ...ours.map(([own]) => ratio(result, results[own])));
  }
}

function rechecks(project, { nodes, shortRuns }) {
  const { folder } = project;
  const node = nodes.at(-1);
  const model = `\n\nclass Bench(models.Model):\n    key = models.ForeignKey("trans.Project", models.CASCADE, related_name="bench_0")\n`;
  appendFileSync(join(folder, MODELS), model);
  const edits = {
    "a method's body": bodyEditor(folder, BODY),
    "a foreign key's related_name": editor(folder, MODELS, /"bench_\d+"/, (count) => `"bench_${count}"`),
  };
  edits["a method's body"]();
  printHead(`weblate, warm, under ${node.name}`, "Edit", "Time", "node -e 0", "Ratio", "Units rechecked");
  withDaemon(node.simmer, project, () => {
    untilAtRest(node, folder);
    for (const [what, edit] of Object.entries(edits)) {
      const request = recheckAfter(node.simmer, edit, folder);
      const { bare, simmer } = inTurn(shortRuns, { bare: () => run(node.bare), simmer: request });
      printRow(what, time(simmer), time(bare), ratio(simmer, bare), unitsCheckedBy(request, node, folder));
    }
  });
}

export function django(settings) {
  withWeblate((project, mypy) => {
    coldChecks(project, mypy, settings);
    rechecks(project, settings);
  });
}
