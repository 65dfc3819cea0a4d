// What a command is. Each has a file in this folder and a line in table.ts.
import type { Reply, Request, WatchReport } from "../../protocol/messages";
import type { CheckRequest } from "../workspace/invocation";
import type { ProgressListener } from "../workspace/result/assemble";
import type { Workspace } from "../workspace/workspace";
import type { Arguments, CommandSyntax } from "./arguments";
import type { LastingFlags } from "./lasting-flags";

/** The lines of `status -v`. */
export type Overview = Readonly<Record<string, string | number>>;

/** What a command may ask of the service that runs it. */
export interface CommandService {
  /** The process gives one answer and ends. */
  readonly isOneShot: boolean;
  /** Those of the last `start`, `restart` or `run`. */
  flags: LastingFlags;
  /** The program that a question about a position is asked of: the last check's, or else the daemon's flags. */
  currentRequest(request: Request): CheckRequest;
  /** Saves what it can in the time: the rest costs a later check only time. */
  saveCache(budgetMs: number): void;
  watchedFolders(): string[];
  overview(): Overview;
}

export interface CommandContext {
  readonly command: Command;
  readonly allCommands: readonly Command[];
  readonly request: Request;
  readonly service: CommandService;
  readonly workspace: Workspace;
  readonly onProgress: ProgressListener;
}

/** One round of `watch`. */
export interface Watched {
  readonly report: WatchReport;
  /** Differs between two rounds if a file that was read has changed. */
  readonly textRevision: number;
  /** The units checked so far, for whatever request. */
  readonly unitsEver: number;
}

export interface Outcome {
  readonly reply: Reply;
  /** Makes the daemon keep the connection, and run the command again after each save. */
  readonly watched?: Watched;
  /** The answer to an editor's question. */
  readonly value?: unknown;
  /** The job gave way to another, and has no result yet. */
  readonly wasInterrupted?: boolean;
  /** The stack of a bug of ours, for the log. */
  readonly fault?: string;
  /** A thread with a larger call stack would give a better reply. */
  readonly ranOutOfStack?: boolean;
}

export interface Command extends CommandSyntax {
  /** What follows the name and the options in the help. */
  readonly usage: string;
  readonly summary: string;
  /** When the client starts a daemon for it: as its very purpose, where none runs, or only where one ended idle. */
  readonly startsDaemon?: "always" | "if-absent" | "if-dormant";
  /** Throws `CommandError` on bad usage. It runs before `run`, and before a daemon is started for the command. */
  validate?(args: Arguments, request: Request): void;
  run(args: Arguments, context: CommandContext): Reply | Outcome | Promise<Reply | Outcome>;
}
