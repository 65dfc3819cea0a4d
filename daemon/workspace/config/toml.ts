// Reads `[tool.mypy]` and `[tool.simmer]`, with their overrides, from a TOML file.

import { isDeepStrictEqual } from "node:util";
import { parse, TomlError } from "smol-toml";
import { MalformedConfig, pluginSections, type RawConfig, type RawEntry, type RawSection } from "./document";

type Table = Record<string, unknown>;
type Override = Omit<RawSection, "isOurs">;

/** Throws `MalformedConfig`. A table of the wrong shape is left out whole, as mypy leaves out its own. */
export function readToml(text: string): RawConfig {
  const { tool } = parseToml(text);
  const tools = isTable(tool) ? tool : {};
  const rows = text.split("\n");
  const problems: MalformedConfig[] = [];
  const sections = ["mypy", "simmer"].flatMap((name) => {
    try {
      return tools[name] === undefined ? [] : toolSections(name, tools[name], rows);
    } catch (thrown) {
      if (!(thrown instanceof MalformedConfig)) throw thrown;
      problems.push(new MalformedConfig(thrown.line, `all of tool.${name} is ignored: ${thrown.message}`));
      return [];
    }
  });
  const plugins = pluginSections(sections, "toml", (name) => {
    const table = tools[name];
    return isTable(table) ? entriesOf(table, rows, 0) : [];
  });
  return { sections: [...plugins, ...sections], problems };
}

function toolSections(name: string, table: unknown, rows: readonly string[]): RawSection[] {
  const line = findLine(rows, 0, (row) => row.startsWith(`[tool.${name}`));
  if (!isTable(table)) throw new MalformedConfig(line, "it must be a table");
  const { overrides = [], ...global } = table;
  const isOurs = name === "simmer";
  const perModule = overrideSections(overrides, `tool.${name}.overrides`, rows, line);
  if (!isOurs) refuseConflicts(perModule);
  const sections = [{ patterns: undefined, line, entries: entriesOf(global, rows, line) }, ...perModule];
  return sections.map((section) => ({ ...section, isOurs }));
}

function refuseConflicts(overrides: readonly Override[]): void {
  const values = new Map<string, unknown>();
  for (const { patterns = [], entries } of overrides) {
    for (const { key, value, line } of entries) {
      for (const pattern of patterns) {
        const subject = `"${key}" for "${pattern}"`;
        if (values.has(subject) && !isDeepStrictEqual(values.get(subject), value)) {
          throw new MalformedConfig(line, `two overrides disagree on ${subject}`);
        }
        values.set(subject, value);
      }
    }
  }
}

function parseToml(text: string): Table {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    throw new MalformedConfig(thrown.line, thrown.message.split("\n")[0].replace(/^Invalid TOML document/, "bad TOML"));
  }
}

function overrideSections(overrides: unknown, title: string, rows: readonly string[], tableLine: number): Override[] {
  if (!Array.isArray(overrides) || !overrides.every(isTable)) {
    const line = findLine(rows, tableLine - 1, (row) => row.includes("overrides"));
    throw new MalformedConfig(line, `each override needs a header with double brackets: [[${title}]]`);
  }
  let line = 0;
  return overrides.map(({ module, ...table }) => {
    line = findLine(rows, line, (row) => row.startsWith(`[[${title}`));
    const patterns: unknown = typeof module === "string" ? [module] : module;
    if (!Array.isArray(patterns) || !patterns.every((pattern) => typeof pattern === "string")) {
      throw new MalformedConfig(line, 'an override needs "module", as a string or a list of strings');
    }
    return { patterns: patterns.flatMap((pattern) => pattern.split(",")), line, entries: entriesOf(table, rows, line) };
  });
}

function entriesOf(table: Table, rows: readonly string[], headerLine: number): RawEntry[] {
  return Object.entries(table).map(([key, value]) => {
    const line = findLine(rows, headerLine, (row) => row.split("=")[0].trim().replace(/["']/g, "") === key);
    // TOML reads an unquoted 3.10 as the number 3.1.
    const written = typeof value === "number" ? /=\s*(\d+\.\d+)/.exec(rows[line - 1])?.[1] : undefined;
    return { key, value: written ?? value, line };
  });
}

/** The parser keeps no positions, so messages use the first fitting line after `after`, or else that line itself. */
function findLine(rows: readonly string[], after: number, fits: (row: string) => boolean): number {
  for (let index = after; index < rows.length; index++) if (fits(rows[index].trim())) return index + 1;
  return Math.max(after, 1);
}

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
