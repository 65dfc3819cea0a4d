// Every setting, once. Flags, config keys, `# mypy:` comments, `--help` and the reference are all derived from it.

/**
 * `module` settings can differ per module. `program` settings hold for a whole check. `targets` choose its files and
 * `display` settings its output, so neither costs any warm state. `inert` ones are accepted for mypy's sake, and
 * `unsupported` ones are accepted with a note.
 */
export type Scope = "module" | "program" | "targets" | "display" | "inert" | "unsupported";

/** `patterns` are regular expressions, which may hold commas. `pairs` take two values at a time. */
export type ValueKind = "switch" | "text" | "path" | "names" | "paths" | "patterns" | "pairs";

export interface Setting<Value = unknown> {
  readonly scope: Scope;
  readonly kind: ValueKind;
  readonly initial: Value;
  readonly help: string;
  /** Names the value in help. */
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  /** Its flags, where they are not its name with dashes. Empty for a key that has no flag. */
  readonly flags?: readonly string[];
  /** It has no config key. */
  readonly isFlagOnly?: boolean;
  /** mypy does not know it, so its key belongs in `[tool.simmer]`. */
  readonly isOurs?: boolean;
  /** mypy's per-module sections cannot set it. */
  readonly isGlobalInMypy?: boolean;
}

type Extras = Pick<Setting, "choices" | "flags" | "isFlagOnly" | "isOurs" | "isGlobalInMypy">;

function off(scope: Scope, help: string, extras?: Extras): Setting<boolean> {
  return { scope, kind: "switch", initial: false, help, ...extras };
}

/** `help` describes the setting while it is on. */
function on(scope: Scope, help: string, extras?: Extras): Setting<boolean> {
  return { scope, kind: "switch", initial: true, help, ...extras };
}

function one(scope: Scope, placeholder: string, help: string, extras?: Extras): Setting<string | undefined> {
  const kind = placeholder === "FILE" || placeholder === "DIR" ? "path" : "text";
  return { scope, kind, initial: undefined, help, placeholder, ...extras };
}

function choice<const Choice extends string>(
  scope: Scope,
  choices: readonly Choice[],
  help: string,
  extras?: Extras,
): Setting<Choice> {
  return { scope, kind: "text", initial: choices[0], help, placeholder: choices.join("|"), choices, ...extras };
}

function many(
  scope: Scope,
  kind: ValueKind,
  placeholder: string,
  help: string,
  extras?: Extras,
): Setting<readonly string[]> {
  return { scope, kind, initial: [], help, placeholder, ...extras };
}

const NO_FLAG: Extras = { flags: [] };
const OURS: Extras = { isOurs: true };
const OUR_KEY: Extras = { flags: [], isOurs: true };
const inert = off("inert", "");
const report = one("unsupported", "DIR", "simmer writes no coverage reports");

export const SETTINGS = {
  files: many("targets", "paths", "GLOB", "Files and folders to check when the command names none", NO_FLAG),
  modules: many("targets", "names", "MODULE", "Check a module", { flags: ["-m", "--module"] }),
  packages: many("targets", "names", "PACKAGE", "Check a package and all below it", { flags: ["-p", "--package"] }),
  command: many("targets", "patterns", "CODE", "Check a program given as text", {
    flags: ["-c", "--command"],
    isFlagOnly: true,
  }),
  exclude: many("targets", "patterns", "REGEX", "Leave out matching paths when searching folders"),
  excludeGitignore: off("targets", "Leave out what `.gitignore` files match when searching folders"),
  explicitPackageBases: off("targets", "Start module names at the search roots, whatever `__init__` files say"),
  notebooks: off("targets", "Also search folders for Jupyter notebooks", OURS),
  scriptsAreModules: off("targets", "Name a script without `.py` after its file, not `__main__`"),
  shadowFile: many("targets", "pairs", "FILE SHADOW", "Read SHADOW in place of FILE", { isFlagOnly: true }),
  configFile: one("targets", "FILE", "Read this config file; empty for none", { isFlagOnly: true }),

  mypyPath: many("program", "paths", "DIR", "Folders to search for imports first", NO_FLAG),
  namespacePackages: on("program", "Treat folders without `__init__` as packages"),
  ignoreMissingImports: off("module", "Say nothing where an import cannot be resolved"),
  followImports: choice("module", ["normal", "silent", "skip", "error"], "What to do with modules that are no targets"),
  followImportsForStubs: off("module", "Apply `follow_imports` to stubs too", NO_FLAG),
  followUntypedImports: off("module", "Read installed packages that have no `py.typed`"),
  pythonExecutable: one("program", "PYTHON", "The interpreter whose installed packages are used"),
  sitePackages: on("program", "Search installed packages"),
  silenceSitePackages: on("program", "Hide errors in installed packages"),
  customTypeshedDir: one("program", "DIR", "Use this typeshed checkout for the standard library"),

  pythonVersion: one("program", "X.Y", "The Python version to check for, 3.10 or later; by default the interpreter's"),
  platform: one("program", "NAME", "The value of `sys.platform`; by default this machine's"),
  alwaysTrue: many("module", "names", "NAME", "Take a variable to be true"),
  alwaysFalse: many("module", "names", "NAME", "Take a variable to be false"),

  strict: off("module", "Turn on the strict set of checks"),
  strictSpec: off("module", "Report everything that the typing specification calls an error", OURS),
  mypyc: off("module", "Report what mypyc would refuse to compile in the targets", OURS),
  disallowAnyGenerics: off("module", "Report generic types without type arguments"),
  disallowSubclassingAny: off("module", "Report base classes of type `Any`"),
  disallowUntypedCalls: off("module", "Report calls from annotated to unannotated functions"),
  disallowUntypedDefs: off("module", "Report functions that lack any or some annotations"),
  disallowIncompleteDefs: off("module", "Report partly annotated functions"),
  checkUntypedDefs: off("module", "Check the bodies of unannotated functions"),
  warnUntypedBodies: off("module", "Report errors in unannotated functions, but infer nothing", OURS),
  disallowUntypedDecorators: off("module", "Report unannotated decorators on annotated functions"),
  warnRedundantCasts: off("module", "Report casts to the type that a value already has", { isGlobalInMypy: true }),
  warnUnusedIgnores: off("module", "Report `# type: ignore` comments that hide nothing"),
  warnReturnAny: off("module", "Report returning `Any` from a function that promises more"),
  implicitReexport: on("module", "Let other modules import what a module has merely imported"),
  strictEquality: off("module", "Report comparisons of types that cannot overlap"),
  extraChecks: off("module", "Report some unsafe uses of `TypedDict` and `Concatenate`"),
  disallowAnyExpr: off("module", "Report expressions of type `Any`"),
  disallowAnyDecorated: off("module", "Report functions whose type holds `Any` once decorated"),
  disallowAnyExplicit: off("module", "Report `Any` in annotations"),
  disallowAnyUnimported: off("module", "Report types that are `Any` because of an unresolved import"),
  untypedCallsExclude: many("program", "names", "NAME", "Allow untyped calls into a package, module or class"),
  implicitOptional: off("module", "Let a `None` default make a parameter optional"),
  strictOptional: on("module", "Keep `None` apart from other types"),
  warnNoReturn: on("module", "Report functions that can end without returning a value"),
  warnUnreachable: off("module", "Report code that cannot run"),
  warnIncompleteStub: off("program", "Report missing annotations in typeshed's stubs"),
  reportDeprecatedAsNote: off("program", "Show uses of deprecated names as notes"),
  deprecatedCallsExclude: many("program", "names", "NAME", "Allow deprecated names from a package, module or class"),
  allowEmptyBodies: off("program", "Let a function that promises a value have an empty body"),
  allowUntypedGlobals: off("module", "Do not ask for annotations on globals and class variables"),
  allowRedefinition: off("module", "Let an unannotated variable take a new type"),
  strictEqualityForNone: off("module", "Extend `strict_equality` to comparisons with `None`"),
  strictBytes: on("program", "Keep `bytearray` and `memoryview` apart from `bytes`"),
  enableErrorCode: many("module", "names", "CODE", "Turn an error code on"),
  disableErrorCode: many("module", "names", "CODE", "Turn an error code off"),
  enableIncompleteFeature: many("program", "names", "NAME", "Turn on an experimental feature"),
  ignoreErrors: off("module", "Report nothing but syntax errors", NO_FLAG),
  plugins: many(
    "program",
    "names",
    "NAME",
    "Never run; pydantic's and Django's are built in, others get a note",
    NO_FLAG,
  ),
  django: off("program", "Apply the rules for Django and Django REST Framework", OUR_KEY),
  djangoSettingsModule: one("program", "MODULE", "Django's settings module, which is read and never run", OUR_KEY),
  djangoStrictSettings: on("program", "`strict_settings` of a `django-stubs` section", OUR_KEY),
  djangoStrictModelAbstractAttrs: on("program", "`strict_model_abstract_attrs` of a `django-stubs` section", OUR_KEY),
  pydanticInitTyped: off("program", "`init_typed` of a `pydantic-mypy` section", OUR_KEY),
  pydanticInitForbidExtra: off("program", "`init_forbid_extra` of a `pydantic-mypy` section", OUR_KEY),

  baseline: one("display", "FILE", "Hide the errors that this file records", OURS),
  writeBaseline: off("display", "Record today's errors in the baseline", { isFlagOnly: true, isOurs: true }),
  pruneBaseline: off("display", "Remove the baseline's stale entries, and add none", {
    isFlagOnly: true,
    isOurs: true,
  }),
  showErrorContext: off("display", "Name the class and function around each finding"),
  showColumnNumbers: off("display", "Show columns"),
  showErrorEnd: off("display", "Show where each finding ends, and columns"),
  showErrorCodes: on("display", "Show error codes"),
  showErrorCodeLinks: off("display", "Say where each error code is explained"),
  pretty: off("display", "Show the source line under each error"),
  colorOutput: on("display", "Use colour on a terminal"),
  errorSummary: on("display", "End with a summary line"),
  showAbsolutePath: off("display", "Show absolute paths"),
  output: choice("display", ["text", "json", "github", "gitlab", "sarif"], "The format of the report", {
    flags: ["-O", "--output"],
  }),
  junitXml: one("display", "FILE", "Also write the report as JUnit XML"),
  junitFormat: choice("display", ["global", "per_file"], "One JUnit test for the whole check, or one per file"),
  warnUnusedConfigs: off("display", "Note per-module sections that match no module"),
  cacheDir: one("display", "DIR", "Where the cache lives; `/dev/null` for none"),
  incremental: on("display", "Use the cache"),
  numWorkers: one("display", "N", "Threads for a first check, or auto; findings never depend on it", {
    flags: ["-n", "--num-workers"],
  }),
  verbose: off("display", "Say more about the run", { flags: ["-v", "--verbose"] }),
  showTraceback: off("display", "Show the stack trace of an internal error", { flags: ["--show-traceback", "--tb"] }),

  sqliteCache: inert,
  cacheFineGrained: inert,
  useFineGrainedCache: inert,
  fixedFormatCache: inert,
  skipVersionCheck: inert,
  skipCacheMtimeChecks: inert,
  nativeParser: inert,
  fastModuleLookup: inert,
  nonInteractive: inert,
  fastExit: inert,
  pdb: inert,
  raiseExceptions: inert,
  forceUppercaseBuiltins: inert,
  forceUnionSyntax: inert,
  debugCache: inert,
  dumpBuildStats: inert,
  disableExpressionCache: inert,
  verbosity: one("inert", "N", "", NO_FLAG),
  softErrorLimit: one("inert", "N", ""),

  localPartialTypes: on("unsupported", "a variable's type is always inferred within its own scope"),
  installTypes: off("unsupported", "simmer installs nothing, but names the stub package to install"),
  allowRedefinitionOld: off("unsupported", "use allow_redefinition"),
  oldTypeInference: off("unsupported", "simmer has one way of inferring types"),
  disableBytearrayPromotion: off("unsupported", "strict_bytes does this, and is on by default"),
  disableMemoryviewPromotion: off("unsupported", "strict_bytes does this, and is on by default"),
  customTypingModule: one("unsupported", "MODULE", "import from typing or typing_extensions"),
  anyExprsReport: report,
  coberturaXmlReport: report,
  htmlReport: report,
  linecountReport: report,
  linecoverageReport: report,
  lineprecisionReport: report,
  txtReport: report,
  xmlReport: report,
  xsltHtmlReport: report,
  xsltTxtReport: report,
} as const;

export type SettingName = keyof typeof SETTINGS;
export type Settings = { readonly [Name in SettingName]: (typeof SETTINGS)[Name]["initial"] };

/** What one source, such as the command line or a config section, says. */
export type SettingsLayer = Partial<Settings>;

export const SETTING_NAMES = Object.keys(SETTINGS) as readonly SettingName[];
