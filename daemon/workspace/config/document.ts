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

/** The sections of the plugins that are built in: their names in each format, and our key for each of theirs. */
const PLUGIN_SECTIONS = [
  {
    ini: "pydantic-mypy",
    toml: "pydantic-mypy",
    keys: new Map([
      ["init_typed", "pydantic_init_typed"],
      ["init_forbid_extra", "pydantic_init_forbid_extra"],
    ]),
  },
  {
    ini: "mypy.plugins.django-stubs",
    toml: "django-stubs",
    keys: new Map([
      ["django_settings_module", "django_settings_module"],
      ["strict_settings", "django_strict_settings"],
      ["strict_model_abstract_attrs", "django_strict_model_abstract_attrs"],
    ]),
  },
] as const;

/** The plugins' sections, as global sections with our keys. Alone, they do not make a file mypy's. */
export function pluginSections(
  sections: readonly RawSection[],
  format: "ini" | "toml",
  entriesOf: (name: string) => readonly RawEntry[],
): RawSection[] {
  if (!sections.some(({ patterns }) => patterns === undefined)) return [];
  return PLUGIN_SECTIONS.flatMap(({ keys, [format]: name }) => {
    const entries = entriesOf(name).flatMap((entry) => {
      const key = keys.get(entry.key);
      return key === undefined ? [] : [{ ...entry, key }];
    });
    return entries.length === 0 ? [] : [{ patterns: undefined, line: entries[0].line, entries, isOurs: true }];
  });
}

export class MalformedConfig extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}
