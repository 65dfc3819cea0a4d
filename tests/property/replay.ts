// Plays a sequence on a real folder, through the library, and stops at the first wrong answer.
import { existsSync, readdirSync, rmdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { CommandResult, OpenWorkspace, Workspace } from "../../daemon/commands/library-types";
import { type Files, Scratch } from "../support/scratch";
import { VENDOR } from "./project";
import type { Request, Step } from "./sequence";

export interface Failure {
  readonly step: number;
  readonly problem: "differs" | "crashes";
  readonly evidence: string;
}

type Verdict = Omit<Failure, "step"> | undefined;

const textOf = ({ stdout, stderr, status }: CommandResult): string => `${stdout}${stderr}exit status ${status}`;

function crashIn(answers: readonly string[]): Verdict {
  const evidence = answers.find((answer) => /\[internal\]|internal error/.test(answer));
  return evidence === undefined ? undefined : { problem: "crashes", evidence };
}

function compare(label: string, given: string, cold: string): Verdict {
  const crash = crashIn([cold, given]);
  if (crash || given === cold) return crash;
  const [givenLines, coldLines] = [given.split("\n"), cold.split("\n")];
  const lines = [
    ...givenLines.filter((line) => !coldLines.includes(line)).map((line) => `only ${label}: ${line}`),
    ...coldLines.filter((line) => !givenLines.includes(line)).map((line) => `only cold: ${line}`),
  ];
  return { problem: "differs", evidence: lines.join("\n") || `${label}:\n${given}\ncold:\n${cold}` };
}

class Player {
  private readonly scratch = new Scratch({ ".git/HEAD": "" });
  private readonly cacheFlag = `--cache-dir=${join(this.scratch.outer, "cache")}`;
  /** Without a `PATH` no interpreter is found, and none is started. */
  private readonly place = { cwd: this.scratch.folder, env: { HOME: this.scratch.env.HOME, MYPYPATH: VENDOR } };
  private readonly files: Record<string, unknown> = {};
  /** By files and request. They make the checks after an undo cheap. */
  private readonly coldAnswers = new Map<string, string>();
  private warm: Workspace | undefined;

  constructor(private readonly open: OpenWorkspace) {}

  async play(step: Step): Promise<Verdict> {
    this.warm ??= await this.open(this.place);
    const { warm, cacheFlag } = this;
    switch (step.kind) {
      case "edit":
        this.write(step.files);
        return undefined;
      case "restart":
        this.warm = undefined;
        await warm.close();
        return undefined;
      case "inspect": {
        const argv = ["inspect", ...step.question, ...(step.unsaved === undefined ? [] : ["--stdin"])];
        return crashIn([textOf(await warm.command(argv, { stdin: step.unsaved }))]);
      }
      case "check":
        return compare("warm", await answer(warm, cacheFlag, step), await this.coldAnswer(step));
      case "check from the cache": {
        const saving = await answer(warm, cacheFlag, { ...step, saves: true });
        const cached = await this.answerOnce(cacheFlag, step);
        const cold = await this.coldAnswer(step);
        return compare("warm", saving, cold) ?? compare("cached", cached, cold);
      }
    }
  }

  async close(): Promise<void> {
    await this.warm?.close();
    this.scratch.remove();
  }

  /** Removes the folders that it empties, as version control does. */
  private write(files: Files): void {
    this.scratch.write(files);
    Object.assign(this.files, files);
    for (const path of Object.keys(files).filter((name) => files[name] === null))
      for (let folder = dirname(this.scratch.path(path)); isEmptyFolder(folder); folder = dirname(folder))
        rmdirSync(folder);
  }

  private async coldAnswer(request: Request): Promise<string> {
    const files = Object.entries(this.files).filter(([, text]) => text !== null);
    const key = JSON.stringify([files.sort(), request.args, request.question]);
    const cold = this.coldAnswers.get(key) ?? (await this.answerOnce("--cache-dir=/dev/null", request));
    this.coldAnswers.set(key, cold);
    return cold;
  }

  private async answerOnce(cacheFlag: string, request: Request): Promise<string> {
    const workspace = await this.open(this.place);
    const text = await answer(workspace, cacheFlag, request);
    await workspace.close();
    return text;
  }
}

async function answer(workspace: Workspace, cacheFlag: string, { args, question, saves }: Request): Promise<string> {
  const report = textOf(await workspace.command([saves ? "batch" : "check", cacheFlag, ...args]));
  return question ? `${report}\n${textOf(await workspace.command(["inspect", ...question]))}` : report;
}

function isEmptyFolder(path: string): boolean {
  return existsSync(path) && readdirSync(path).length === 0;
}

export async function replay(open: OpenWorkspace, steps: readonly Step[]): Promise<Failure | undefined> {
  const player = new Player(open);
  try {
    for (const [index, step] of steps.entries()) {
      const verdict = await player.play(step);
      if (verdict) return { ...verdict, step: index };
    }
    return undefined;
  } finally {
    await player.close();
  }
}
