// Reads mypy's sections of an INI file, by the rules of Python's `configparser`.

import { MalformedConfig, pluginSections, type RawConfig } from "./document";

interface IniEntry {
  readonly key: string;
  value: string;
  readonly line: number;
}

interface IniSection {
  readonly line: number;
  readonly entries: Map<string, IniEntry>;
}

/** Throws `MalformedConfig`. */
export function readIni(text: string): RawConfig {
  const sections = parseIni(text);
  const defaults = sections.get("DEFAULT")?.entries ?? [];
  const ours = [...sections].flatMap(([name, { line, entries }]) => {
    const [isRead, patterns] = /^(?:simmer$|mypy$|mypy-(.*))/.exec(name) ?? [];
    if (!isRead) return [];
    const merged = [...new Map([...defaults, ...entries]).values()];
    return [
      { patterns: patterns?.split(","), line, entries: merged, isOurs: name === "simmer", replacesEarlier: true },
    ];
  });
  const plugins = pluginSections(ours, "ini", (name) => [...(sections.get(name)?.entries.values() ?? [])]);
  return { sections: [...plugins, ...ours], problems: [] };
}

function parseIni(text: string): Map<string, IniSection> {
  const sections = new Map<string, IniSection>();
  let section: IniSection | undefined;
  let entry: IniEntry | undefined;
  let entryIndent = 0;
  for (const [index, row] of text.split("\n").entries()) {
    const line = index + 1;
    const content = row.trim();
    if (content === "" || content.startsWith("#") || content.startsWith(";")) continue;
    const indent = row.search(/\S/);
    if (entry !== undefined && indent > entryIndent) {
      entry.value = entry.value === "" ? content : `${entry.value}\n${content}`;
      continue;
    }
    const name = /^\[(.+)\]/.exec(content)?.[1];
    if (name !== undefined) {
      if (sections.has(name)) throw new MalformedConfig(line, `the section [${name}] appears twice`);
      section = { line, entries: new Map() };
      sections.set(name, section);
      entry = undefined;
      continue;
    }
    if (section === undefined) throw new MalformedConfig(line, "expected a section header such as [mypy] first");
    const separator = content.search(/[=:]/);
    if (separator <= 0) throw new MalformedConfig(line, 'expected "key = value" or a section header');
    const key = content.slice(0, separator).trim().toLowerCase();
    if (section.entries.has(key)) throw new MalformedConfig(line, `"${key}" appears twice in this section`);
    entry = { key, value: content.slice(separator + 1).trim(), line };
    entryIndent = indent;
    section.entries.set(key, entry);
  }
  return sections;
}
