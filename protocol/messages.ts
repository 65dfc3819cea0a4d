// What a client and the daemon say to each other. docs/daemon.md describes the exchange.

/** Rises whenever a message changes in a way that an older peer would misread. */
export const PROTOCOL_VERSION = 1;

/** The name under which the executable was called. */
export type Program = "simmer" | "mypy" | "dmypy";

export type Environment = Readonly<Record<string, string | undefined>>;

/** One command, with all of the client's surroundings that its answer may depend on. */
export interface Request {
  readonly protocol: number;
  readonly program: Program;
  readonly command: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  /** The width of the terminal on standard output, or null where there is none. */
  readonly columns: number | null;
  /** Standard input, sent only with `--stdin`. */
  readonly stdin: string | null;
}

export interface Reply {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
}

export interface Progress {
  readonly done: number;
  /** Zero where it is not known yet. */
  readonly total: number;
  /** Ends the progress of a recheck for `watch`, which brings no report if nothing has changed. */
  readonly isOver?: boolean;
}

export interface WatchFinding {
  readonly path: string;
  /** In a notebook, the cell whose lines `line` counts. */
  readonly cell?: number;
  /** 1-based; 0 where the finding is about the whole file. */
  readonly line: number;
  /** 0-based, with an exclusive end, in characters of `source`. */
  readonly column: number;
  readonly endColumn: number;
  readonly severity: "error" | "note";
  readonly message: string;
  readonly hints: readonly string[];
  readonly code: string | null;
  readonly source: string;
}

/** What `watch` shows after a save. */
export interface WatchReport {
  /** The report as `check` prints it. */
  readonly plain: Reply;
  /** Whether `plain` is in a format for programs, which the screen must not replace. */
  readonly forPrograms: boolean;
  readonly findings: readonly WatchFinding[];
  readonly files: number;
  readonly unitsChecked: number;
  readonly milliseconds: number;
}

/** A daemon's reply to `status --all`, as JSON on its standard output. */
export interface DaemonSummary {
  readonly projectFolder: string;
  readonly statusFile: string;
  readonly memoryMib: number;
  /** Zero while a client is connected. */
  readonly idleSeconds: number;
}

/** From this many characters, a reply's standard output comes before it as bytes, which the client need not decode. */
export const LONG_OUTPUT = 16_384;

/** A request gets any number of progress messages and reports, perhaps its output, and then one reply. */
export type DaemonMessage =
  | { readonly kind: "output"; readonly bytes: Uint8Array }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "report"; readonly report: WatchReport }
  | { readonly kind: "reply"; readonly reply: Reply };

export const success = (stdout: string): Reply => ({ stdout, stderr: "", status: 0 });

/** Bad usage, or a failure of ours. */
export const failure = (message: string): Reply => ({ stdout: "", stderr: `${message}\n`, status: 2 });

export const crashed = (logFile: string): Reply => failure(`Daemon crashed!\nIts log is ${logFile}`);

export const errorLine = (program: Program, message: string): Reply => failure(`${program}: error: ${message}`);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

const isString = (value: unknown): boolean => typeof value === "string";

export function isRequest(value: unknown): value is Request {
  return (
    isRecord(value) &&
    value.protocol === PROTOCOL_VERSION &&
    (value.program === "simmer" || value.program === "mypy" || value.program === "dmypy") &&
    isString(value.command) &&
    Array.isArray(value.args) &&
    value.args.every(isString) &&
    isString(value.cwd) &&
    isRecord(value.env) &&
    Object.values(value.env).every(isString) &&
    (value.columns === null || typeof value.columns === "number") &&
    (value.stdin === null || isString(value.stdin))
  );
}
