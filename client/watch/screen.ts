// The watch screen on a terminal: draws in place, scrolls, and puts the terminal back as it was.
import type { Progress, WatchFinding, WatchReport } from "../../protocol/messages";
import { STDOUT, write } from "../streams";
import { type Changes, compareErrors, NO_CHANGES } from "./changes";
import { type Body, bodyLines, busyHeaderLines, headerLines } from "./layout";
import { type Line, paint } from "./text";

/** The alternate screen, with the cursor hidden and no wrapping. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE = "\x1b[?7h\x1b[?25h\x1b[?1049l";
const KEY = /\x1b[[O][0-9]*[A-Z~]|./gs;
const QUIT_KEYS = ["q", "\x03", "\x04"];
const LINE_KEYS: Record<string, number> = { j: 1, k: -1, "\x1b[B": 1, "\x1b[A": -1, "\x1bOB": 1, "\x1bOA": -1 };
const PAGE_KEYS: Record<string, number> = { " ": 1, b: -1, "\x1b[6~": 1, "\x1b[5~": -1 };

export class Screen {
  private report: WatchReport | null = null;
  private body: Body = { lines: [], focus: null };
  /** Those of the last report that could check. */
  private lastFindings: readonly WatchFinding[] | null = null;
  private changes: Changes | null = null;
  private time = "";
  private notice = "";
  /** Of the recheck that runs. */
  private progress: Progress | null = null;
  private top = 0;
  private pageLines = 1;
  private isOpen = true;

  constructor(private readonly color: boolean) {
    write(STDOUT, ENTER);
    process.on("exit", () => this.close());
    process.stdout.on("resize", () => this.arrange(false));
    if (!process.stdin.isTTY) return;
    process.stdin.setRawMode(true).setEncoding("utf8");
    process.stdin.on("data", (keys: string) => {
      for (const key of keys.match(KEY) ?? []) this.press(key);
    });
  }

  show(report: WatchReport): void {
    const checked = report.plain.stderr === "";
    if (this.lastFindings !== null)
      this.changes = checked ? compareErrors(this.lastFindings, report.findings) : NO_CHANGES;
    if (checked) this.lastFindings = report.findings;
    this.report = report;
    this.time = new Date().toTimeString().slice(0, 8);
    this.notice = "";
    this.progress = null;
    this.top = 0;
    this.arrange(true);
  }

  showProgress(progress: Progress): void {
    this.progress = progress.isOver ? null : progress;
    this.draw(false);
  }

  showNotice(notice: string): void {
    this.notice = notice;
    this.draw(false);
  }

  close(): void {
    if (this.isOpen) write(STDOUT, LEAVE);
    this.isOpen = false;
  }

  private get width(): number {
    return process.stdout.columns || 80;
  }

  private press(key: string): void {
    if (QUIT_KEYS.includes(key)) process.exit(0);
    this.top += LINE_KEYS[key] ?? (PAGE_KEYS[key] ?? 0) * this.pageLines;
    this.draw(false);
  }

  private arrange(scrollToNew: boolean): void {
    if (this.report !== null) this.body = bodyLines(this.report, this.changes ?? NO_CHANGES, this.width);
    this.draw(scrollToNew);
  }

  private draw(scrollToNew: boolean): void {
    if (this.report === null || !this.isOpen) return;
    const { lines, focus } = this.body;
    const rows = process.stdout.rows || 24;
    const header =
      this.progress === null
        ? headerLines(this.report, this.changes, this.time, this.width)
        : busyHeaderLines(this.report, this.progress, this.width);
    const page = (this.pageLines = Math.max(rows - header.length - 1, 1));
    if (scrollToNew && focus !== null && focus.end > page) this.top = Math.min(focus.start, focus.end - page);
    this.top = Math.max(0, Math.min(this.top, lines.length - page));
    const shown = Array.from({ length: page }, (_, index) => lines[this.top + index] ?? []);
    const scrolling =
      lines.length > page ? `lines ${this.top + 1}-${this.top + page} of ${lines.length} · ↑↓ scroll · ` : "";
    const footer: Line = [this.notice === "" ? [`${scrolling}q quits`, "dim"] : [this.notice, "yellow"]];
    const frame = [...header, ...shown, footer].slice(0, rows);
    write(STDOUT, `\x1b[H${frame.map((line) => `\x1b[2K${paint(line, this.width, this.color)}`).join("\r\n")}`);
  }
}
