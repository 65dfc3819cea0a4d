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
}

export class MalformedConfig extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}
