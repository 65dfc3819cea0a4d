// What a command is. Each has a file in this folder and a line in table.ts.
import type { Options } from "yargs";
import type { Reply, Request, WatchReport } from "../../protocol/messages";
import type { ProgressListener } from "../workspace/result/assemble";
import type { Workspace } from "../workspace/workspace";
import type { Arguments } from "./arguments";
import type { Service } from "./service";

export interface CommandContext {
  readonly command: Command;
  readonly request: Request;
  readonly service: Service;
  readonly workspace: Workspace;
  readonly onProgress: ProgressListener;
}

/** One round of `watch`. */
export interface Watched {
  readonly report: WatchReport;
  /** Differs between two rounds if any file changed. */
  readonly revision: number;
  /** The units checked so far, for whatever request. */
  readonly unitsEver: number;
}

export interface Outcome {
  readonly reply: Reply;
  /** Makes the daemon keep the connection, and run the command again after each save. */
  readonly watched?: Watched;
  /** The stack of a bug of ours, for the log. */
  readonly fault?: string;
}

export interface Command {
  readonly name: string;
  /** What follows the name and the options in the help. */
  readonly usage: string;
  readonly summary: string;
  /** Its own options, as yargs declares them. */
  readonly options: Readonly<Record<string, Options>>;
  /** Whatever is not one of `options` is the checker's, rather than a mistake. */
  readonly takesCheckerFlags?: boolean;
  /** The client starts a daemon for it where none runs. */
  readonly startsDaemon?: boolean;
  /** Throws `CommandError` on bad usage. It runs before `run`, and before a daemon is started for the command. */
  validate?(args: Arguments, request: Request): void;
  run(args: Arguments, context: CommandContext): Reply | Outcome | Promise<Reply | Outcome>;
}
