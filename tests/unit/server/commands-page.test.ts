// Holds docs/commands.md against the table of commands.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Options } from "yargs";
import type { Command } from "../../../daemon/commands/command";
import { ALL_COMMANDS } from "../../../daemon/commands/table";

const PAGE = join(__dirname, "../../../docs/commands.md");

function optionRow([name, { alias, type, array, choices, describe }]: [string, Options]): string {
  const value = choices ? ` ${choices.join("\\|")}` : type === "boolean" || type === "count" ? "" : " VALUE";
  return `| ${alias ? `\`-${alias}\`, ` : ""}\`--${name}${value}${array ? "..." : ""}\` | ${describe} |\n`;
}

function section({ name, usage, summary, options }: Command): string {
  const rows = Object.entries(options).map(optionRow).join("");
  return `\n## ${name}\n\n\`${`simmer ${name} ${usage}`.trim()}\`\n\n${summary}.\n${rows && `\n| Option | Effect |\n|---|---|\n${rows}`}`;
}

test("docs/commands.md lists every command and option", () => {
  const page = readFileSync(PAGE, "utf8");
  const sections = ALL_COMMANDS.map(section).join("");
  const current = page.replace(/(?<=<!-- commands: .*\n)[\s\S]*(?=<!-- end of commands)/, () => `${sections}\n`);
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, current);
  expect(readFileSync(PAGE, "utf8")).toBe(current);
  expect(current).toContain(sections);
});
