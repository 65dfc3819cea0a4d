// Reads `[tool.mypy]` and `[tool.simmer]`, with their overrides, from a TOML file.

import { parse, TomlError } from "smol-toml";
import { MalformedConfig, pydanticSections, type RawEntry, type RawSection } from "./document";

type Table = Record<string, unknown>;

export function readTomlSections(text: string): RawSection[] {
  const { tool } = parseToml(text);
  const rows = text.split("\n");
  const ours = ["mypy", "simmer"].flatMap((name) => {
    const table = isTable(tool) ? tool[name] : undefined;
    if (table === undefined) return [];
    const line = findLine(rows, 0, (row) => row.startsWith(`[tool.${name}`));
    if (!isTable(table)) throw new MalformedConfig(line, `tool.${name} must be a table`);
    const { overrides = [], ...global } = table;
    const section: RawSection = { patterns: undefined, line, entries: entriesOf(global, rows, line) };
    return [section, ...overrideSections(overrides, `tool.${name}.overrides`, rows, line)];
  });
  const pydantic = isTable(tool) ? tool["pydantic-mypy"] : undefined;
  return [...ours, ...pydanticSections(ours, isTable(pydantic) ? entriesOf(pydantic, rows, 0) : [])];
}

function parseToml(text: string): Table {
  try {
    return parse(text);
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    throw new MalformedConfig(thrown.line, thrown.message.split("\n")[0].replace(/^Invalid TOML document/, "bad TOML"));
  }
}

function overrideSections(overrides: unknown, title: string, rows: readonly string[], tableLine: number): RawSection[] {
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
    const split = patterns.flatMap((pattern) => pattern.split(",")).map((pattern) => pattern.trim());
    return { patterns: split, line, entries: entriesOf(table, rows, line) };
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
