// Runs commands on one warm workspace. The daemon, `batch` and the library all answer through this.
import { delimiter } from "node:path";
import { CommandError, describeFault } from "../../protocol/errors";
import { hasOption } from "../../protocol/invocation";
import { errorLine, failure, type Progress, type Request, success } from "../../protocol/messages";
import { projectRoot } from "../../protocol/project-root";
import { faultOf } from "../diagnostics/finding";
import { isInterruption } from "../graph/graph";
import type { CheckRequest } from "../workspace/invocation";
import { Workspace, type WorkspaceOptions } from "../workspace/workspace";
import { parseArguments } from "./arguments";
import type { CommandService, Outcome, Overview } from "./command";
import { findCommand } from "./find-command";
import { flagsFrom, type LastingFlags, NO_FLAGS } from "./lasting-flags";
import { answerEditor, type EditorJob } from "./lsp";
import { printable } from "./output/terminal";
import { ALL_COMMANDS } from "./table";
import { describeCommand } from "./usage";

/** All that earlier commands leave behind for later ones. */
export interface Remembered {
  readonly flags: LastingFlags;
  readonly lastRequest: CheckRequest | undefined;
}

export interface ServiceOptions extends WorkspaceOptions {
  /** The process gives one answer and ends. */
  readonly isOneShot?: boolean;
}

export class Service implements CommandService {
  readonly isOneShot: boolean;
  readonly workspace: Workspace;
  flags: LastingFlags;
  /** Unless the options name another place, the lines of a trace go to the standard error of the reply. */
  private readonly traced: string[] = [];

  constructor(options: ServiceOptions = {}, remembered: Remembered | null = null) {
    this.isOneShot = options.isOneShot ?? false;
    this.workspace = new Workspace({ trace: (line) => this.traced.push(`trace: ${printable(line)}\n`), ...options });
    this.workspace.lastRequest = remembered?.lastRequest;
    this.flags = remembered?.flags ?? NO_FLAGS;
  }

  get remembered(): Remembered {
    return { flags: this.flags, lastRequest: this.workspace.lastRequest };
  }

  /** Of the last check that had any work. */
  get unitsChecked(): number {
    return this.workspace.statistics().lastCheckedUnits.length;
  }

  currentRequest({ cwd, env }: Request): CheckRequest {
    const last = this.workspace.lastRequest;
    if (last !== undefined && (last.cwd === cwd || projectRoot(last.cwd, env) === projectRoot(cwd, env)))
      return { ...last, env };
    return { cwd, env, flags: flagsFrom(cwd, this.flags), paths: [] };
  }

  /** Never throws: bad usage and our own faults become a reply. */
  async execute(request: Request, onProgress: (progress: Progress) => void = () => {}): Promise<Outcome> {
    const outcome = await this.runCommand(request, onProgress);
    if (this.traced.length === 0) return outcome;
    return { ...outcome, reply: { ...outcome.reply, stderr: this.traced.splice(0).join("") + outcome.reply.stderr } };
  }

  private async runCommand(request: Request, onProgress: (progress: Progress) => void): Promise<Outcome> {
    try {
      const command = findCommand(ALL_COMMANDS, request.command);
      if (hasOption(request.args, "-h", "--help")) return { reply: await describeCommand(command, request.program) };
      const args = await parseArguments(command, request.args);
      command.validate?.(args, request);
      await this.workspace.drainEvents();
      const result = await command.run(args, {
        command,
        allCommands: ALL_COMMANDS,
        request,
        service: this,
        workspace: this.workspace,
        onProgress: (done, total) => onProgress({ done, total }),
      });
      return "reply" in result ? result : { reply: result, ranOutOfStack: this.workspace.ranOutOfStack };
    } catch (error) {
      const lines = describeFault(error, request.args, request.env).split("\n");
      const reply = errorLine(request.program, lines.map(printable).join("\n"));
      if (error instanceof CommandError) return { reply };
      return { reply, fault: (error as Error | null)?.stack, ranOutOfStack: faultOf(error).isStackOverflow };
    }
  }

  /** Throws nothing but an interruption. */
  async answerEditor(job: EditorJob, onProgress: (progress: Progress) => void = () => {}): Promise<Outcome> {
    await this.workspace.drainEvents();
    try {
      const value = answerEditor(job, this.workspace, this.flags, (done, total) => onProgress({ done, total }));
      return { reply: success(""), value };
    } catch (error) {
      if (isInterruption(error)) throw error;
      const reply = failure(describeFault(error, job.editor.args, job.editor.env));
      return error instanceof CommandError
        ? { reply }
        : { reply, fault: (error as Error | null)?.stack ?? String(error) };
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

  async lookForChanges(): Promise<void> {
    await this.workspace.drainEvents();
    this.workspace.lookForChanges();
  }

  saveCache(budgetMs: number): void {
    const deadline = Date.now() + budgetMs;
    for (const session of this.workspace.warmSessions()) {
      const steps = session.hasUnsavedText ? [] : session.saved.collect(session.closure());
      for (const _ of steps) if (Date.now() > deadline) break;
      session.saved.write();
    }
  }

  /** What a daemon does while nobody asks, in small steps. Returns whether it wrote to the cache. */
  *idleWork(): Generator<void, boolean> {
    // An editor's questions leave this for later, so that their answers need not wait.
    for (const session of this.workspace.warmSessions()) session.releaseLeftovers();
    let wrote = false;
    for (const session of this.workspace.warmSessions().reverse())
      wrote = (yield* session.saved.idleWork(session.closure(), !session.hasUnsavedText)) || wrote;
    return wrote;
  }

  watchedFolders(): string[] {
    return this.workspace.watchedFolders();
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
      ...this.workspace.libraryFacts,
      warm_programs: warmPrograms,
      units_checked: totalUnitsChecked,
    };
  }
}
