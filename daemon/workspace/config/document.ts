// A config file's sections, before their keys mean anything. INI and TOML files both reduce to this.

export interface RawEntry {
  readonly key: string;
  readonly value: unknown;
  readonly line: number;
}

export interface RawSection {
  /** The modules that it applies to. Undefined for a global section. */
  readonly patterns: readonly string[] | undefined;
  readonly line: number;
  readonly entries: readonly RawEntry[];
  /** mypy does not read it, so it need not be read as mypy would. */
  readonly isOurs: boolean;
  /** It takes the place of earlier sections for its patterns, rather than adding to them. */
  readonly replacesEarlier?: boolean;
}

export interface RawConfig {
  readonly sections: readonly RawSection[];
  /** Why parts of the file were left out. */
  readonly problems: readonly MalformedConfig[];
}

/** The section of pydantic's plugin, as a global section with our keys. Alone, it does not make a file mypy's. */
export function pydanticSections(sections: readonly RawSection[], entries: readonly RawEntry[]): RawSection[] {
  const known = entries.filter(({ key }) => key === "init_typed" || key === "init_forbid_extra");
  if (known.length === 0 || !sections.some(({ patterns }) => patterns === undefined)) return [];
  const renamed = known.map((entry) => ({ ...entry, key: `pydantic_${entry.key}` }));
  return [{ patterns: undefined, line: known[0].line, entries: renamed, isOurs: true }];
}

export class MalformedConfig extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}
