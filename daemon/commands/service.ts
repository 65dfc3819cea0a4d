// Runs commands on one warm workspace. The daemon, `batch` and the library all answer through this.
import { delimiter, dirname } from "node:path";
import { CommandError, describeFault } from "../../protocol/errors";
import { hasOption } from "../../protocol/invocation";
import { errorLine, type Progress, type Request } from "../../protocol/messages";
import type { CheckRequest } from "../workspace/invocation";
import type { SettingsLayer } from "../workspace/options/table";
import { Workspace, type WorkspaceOptions } from "../workspace/workspace";
import { parseArguments } from "./arguments";
import type { Outcome } from "./command";
import { printable } from "./output/terminal";
import { findCommand } from "./table";
import { describeCommand } from "./usage";

/** All that earlier commands leave behind for later ones. */
export interface Remembered {
  readonly flags: SettingsLayer;
  readonly lastRequest: CheckRequest | undefined;
}

/** The lines of `status -v`. */
export type Overview = Readonly<Record<string, string | number>>;

export interface ServiceOptions extends WorkspaceOptions {
  /** The process gives one answer and ends. */
  readonly isOneShot?: boolean;
}

export class Service {
  readonly isOneShot: boolean;
  readonly workspace: Workspace;
  /** Those of the last `start`, `restart` or `run`. */
  flags: SettingsLayer;

  constructor(options: ServiceOptions = {}, remembered: Remembered | null = null) {
    this.isOneShot = options.isOneShot ?? false;
    this.workspace = new Workspace(options);
    this.workspace.lastRequest = remembered?.lastRequest;
    this.flags = remembered?.flags ?? {};
  }

  get remembered(): Remembered {
    return { flags: this.flags, lastRequest: this.workspace.lastRequest };
  }

  /** Of the last check that had any work. */
  get unitsChecked(): number {
    return this.workspace.statistics().lastCheckedUnits.length;
  }

  /** The program that a question about a position is asked of: the last check's, or else the daemon's flags. */
  currentRequest({ cwd, env }: Request): CheckRequest {
    const last = this.workspace.lastRequest;
    return last?.cwd === cwd ? last : { cwd, env, flags: this.flags, paths: [] };
  }

  /** Never throws: bad usage and our own faults become a reply. */
  async execute(request: Request, onProgress: (progress: Progress) => void = () => {}): Promise<Outcome> {
    try {
      const command = findCommand(request.command);
      if (hasOption(request.args, "-h", "--help")) return { reply: await describeCommand(command, request.program) };
      const args = await parseArguments(command, request.args);
      command.validate?.(args, request);
      await this.workspace.drainEvents();
      const result = await command.run(args, {
        command,
        request,
        service: this,
        workspace: this.workspace,
        onProgress: (done, total) => onProgress({ done, total }),
      });
      return "reply" in result ? result : { reply: result };
    } catch (error) {
      const lines = describeFault(error, request.args).split("\n");
      const reply = errorLine(request.program, lines.map(printable).join("\n"));
      return error instanceof CommandError ? { reply } : { reply, fault: (error as Error | null)?.stack };
    }
  }

  /** Repeats the last check, so that its next answer is ready. */
  async refresh(onProgress: (progress: Progress) => void): Promise<void> {
    const { lastRequest } = this.workspace;
    if (lastRequest === undefined) return;
    await this.workspace.drainEvents();
    try {
      this.workspace.check(lastRequest, (done, total) => onProgress({ done, total }));
    } catch (error) {
      // Whoever asks next gets the same complaint.
      if (!(error instanceof CommandError)) throw error;
    }
  }

  /** Saves what it can in the time: the rest costs a later check only time. */
  saveCache(budgetMs: number): void {
    const deadline = Date.now() + budgetMs;
    for (const session of this.workspace.warmSessions()) {
      for (const _ of session.saved.collect(session.closure())) if (Date.now() > deadline) break;
      session.saved.write();
    }
  }

  /** What a daemon does while nobody asks, in small steps. Returns whether it wrote to the cache. */
  *chores(): Generator<void, boolean> {
    let wrote = false;
    for (const session of this.workspace.warmSessions().reverse()) {
      yield* session.saved.collect(session.closure());
      wrote = session.saved.write() || wrote;
      yield* session.saved.warmUp(session.closure());
    }
    return wrote;
  }

  watchedFolders(): string[] {
    const folders = this.workspace.watchedFolders();
    const config = this.workspace.lastPlan?.config.path;
    return config === undefined || folders.includes(dirname(config)) ? folders : [...folders, dirname(config)];
  }

  overview(): Overview {
    const plan = this.workspace.lastPlan;
    if (plan === undefined) return {};
    const { executable, pythonVersion, userRoots, installedRoots } = plan.environment;
    const { totalUnitsChecked, warmPrograms } = this.workspace.statistics();
    return {
      config_file: plan.config.path ?? "none",
      interpreter: executable ?? "none",
      python_version: pythonVersion.join("."),
      search_paths: [...userRoots, plan.cwd, ...installedRoots].join(delimiter),
      warm_programs: warmPrograms,
      units_checked: totalUnitsChecked,
    };
  }
}
