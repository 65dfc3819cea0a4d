// The settings that change what the checker finds.

export type PythonVersion = readonly [major: number, minor: number];

/** By the keys of the plugin's own section of the config. */
export type PluginSettings = Readonly<Record<string, string | boolean>>;

/** Fixed for the life of a program. */
export interface ProgramOptions {
  readonly pythonVersion: PythonVersion;
  readonly platform: string;
  readonly strictBytes: boolean;
  /** As set for the whole check. A module's own options decide how it is checked. */
  readonly strictOptional: boolean;
  readonly reportDeprecatedAsNote: boolean;
  readonly warnIncompleteStub: boolean;
  readonly untypedCallsExclude: readonly string[];
  readonly deprecatedCallsExclude: readonly string[];
  readonly incompleteFeatures: readonly string[];
  /** The plugins that the config names, each with its settings. None is run: they switch built-in rules on. */
  readonly plugins: Readonly<Record<string, PluginSettings>>;
}

/** What sections of a config file and `# mypy:` comments can set for one module. */
export interface ModuleOptions {
  readonly alwaysTrue: readonly string[];
  readonly alwaysFalse: readonly string[];
  /** Every code that is reported, after defaults, presets and parent codes are applied. */
  readonly enabledCodes: ReadonlySet<string>;
  readonly allowRedefinition: boolean;
  readonly allowUntypedGlobals: boolean;
  readonly checkUntypedDefs: boolean;
  readonly disallowAnyDecorated: boolean;
  readonly disallowAnyExplicit: boolean;
  readonly disallowAnyExpr: boolean;
  readonly disallowAnyGenerics: boolean;
  readonly disallowAnyUnimported: boolean;
  readonly disallowIncompleteDefs: boolean;
  readonly disallowSubclassingAny: boolean;
  readonly disallowUntypedCalls: boolean;
  readonly disallowUntypedDecorators: boolean;
  readonly disallowUntypedDefs: boolean;
  readonly extraChecks: boolean;
  readonly implicitOptional: boolean;
  readonly implicitReexport: boolean;
  readonly mypyc: boolean;
  readonly strictEquality: boolean;
  readonly strictEqualityForNone: boolean;
  readonly strictOptional: boolean;
  readonly warnNoReturn: boolean;
  readonly warnRedundantCasts: boolean;
  readonly warnReturnAny: boolean;
  readonly warnUnreachable: boolean;
  readonly warnUntypedBodies: boolean;
}
