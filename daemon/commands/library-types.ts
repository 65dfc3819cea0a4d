// The library's public types. The build publishes this file as it stands, so it imports nothing.

export interface WorkspaceOptions {
  /** The folder in which commands run. The default is the process's working directory. */
  readonly cwd?: string;
  /** The environment variables that commands see. The default is the process's. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export interface CommandOptions {
  /** What a command that is given `--stdin` reads. */
  readonly stdin?: string;
}

export interface CommandResult {
  readonly stdout: string;
  readonly stderr: string;
  /** 0 for no errors, 1 for errors, 2 for syntax errors, bad usage and failures of simmer's own. */
  readonly status: number;
}

/** A checker in this process. It stays warm between commands, and needs no daemon. */
export interface Workspace {
  /** Runs what the executable would run for `argv`. Commands run one at a time, in the order of the calls. */
  command(argv: readonly string[], options?: CommandOptions): Promise<CommandResult>;
  /** Waits for the commands that were given, then frees everything. Later commands are rejected. */
  close(): Promise<void>;
}

export type OpenWorkspace = (options?: WorkspaceOptions) => Promise<Workspace>;
