// Runs the cases on the built library, without jest. With `--update`, rewrites the wants of the lines that differ.
// With `--django`, they are those of tests/django.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { type Case, findCases, type Want } from "../support/case-files";
import { DJANGO_CASES, djangoCases } from "../support/django";
import { differences, type Found, PLAIN_FLAGS, parseFindings } from "../support/findings";
import { Scratch } from "../support/scratch";

const isDjango = process.argv.includes("--django");
const CASES = isDjango ? DJANGO_CASES : "tests/cases";
const { openWorkspace } = createRequire(resolve("package.json"))("./dist/library.js");
const isUpdate = process.argv.includes("--update");
const filters = process.argv.slice(2).filter((word) => word !== "--update" && word !== "--django");

async function reportsOf({ steps, env }: Case): Promise<string[]> {
  const scratch = new Scratch({});
  const workspace = await openWorkspace({ cwd: scratch.folder, env: { ...scratch.env, ...env } });
  const reports: string[] = [];
  for (const { files, args } of steps) {
    scratch.write(files);
    const { stdout, stderr } = await workspace.command(["run", "--", ...PLAIN_FLAGS, ...args]);
    if (stderr) throw new Error(stderr);
    reports.push(stdout);
  }
  await workspace.close();
  scratch.remove();
  return reports;
}

/** A want that is still met keeps its `saying`. */
function wantComments(findings: readonly Found[], wants: readonly Want[]): string {
  const comments = findings.map(({ what, text }) => {
    const saying = wants.find((want) => want.what === what && want.saying && text.includes(want.saying))?.saying;
    return `  # want: ${what}${saying ? ` saying ${saying}` : ""}`;
  });
  return [...new Set(comments)].join("");
}

function update({ name, steps: [{ wants }] }: Case, report: string): void {
  const findings = parseFindings(report);
  for (const at of new Set([...findings, ...wants].map((one) => one.at))) {
    const [found, wanted] = [findings.filter((one) => one.at === at), wants.filter((one) => one.at === at)];
    if (differences(wanted, found.map(({ text }) => text).join("\n")).length === 0) continue;
    const [file, line] = at.split(":");
    const path = join(CASES, name, name.endsWith(".py") ? "" : file);
    const lines = readFileSync(path, "utf8").split("\n");
    lines[Number(line) - 1] = lines[Number(line) - 1].replace(/ *# want:.*/, "") + wantComments(found, wanted);
    writeFileSync(path, lines.join("\n"));
  }
}

async function main(): Promise<void> {
  const chosen = (isDjango ? djangoCases() : findCases(CASES)).filter(({ name }) =>
    filters.every((filter) => name.includes(filter)),
  );
  let failed = 0;
  for (const one of chosen.filter(({ isKnownWrong }) => !isKnownWrong)) {
    const reports = await reportsOf(one);
    const found = reports.flatMap((report, index) => differences(one.steps[index].wants, report));
    if (found.length === 0) continue;
    const canUpdate = isUpdate && reports.length === 1;
    console.log(`${canUpdate ? "UPDATED" : "FAIL"} ${one.name}\n  ${found.join("\n  ")}`);
    if (canUpdate) update(one, reports[0]);
    else failed++;
  }
  console.log(`${failed} of ${chosen.length} cases differ`);
  process.exitCode = failed > 0 ? 1 : 0;
}

main();
