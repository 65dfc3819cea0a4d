// The item in the status bar, which shows while a Python file or cell has the focus.
import { type Command, type Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";

const SHOW_LOG: Command = { title: "Show the log", command: "simmer.showLog" };
const RESTART: Command = { title: "Restart", command: "simmer.restart" };
const TRUST: Command = { title: "Manage trust", command: "workbench.trust.manage" };

const LOOKS = {
  starting: { icon: "loading~spin", text: "Starting", command: SHOW_LOG, needsAttention: false },
  checking: { icon: "sync~spin", text: "Checking", command: SHOW_LOG, needsAttention: false },
  ready: { icon: "check", text: "Running", command: SHOW_LOG, needsAttention: false },
  untrusted: { icon: "shield", text: "Waiting for the workspace to be trusted", command: TRUST, needsAttention: false },
  missing: { icon: "warning", text: "Not found. Click to look again", command: RESTART, needsAttention: true },
  stopped: { icon: "error", text: "Stopped. Click to restart", command: RESTART, needsAttention: true },
};

export class Status implements Disposable {
  private readonly item = window.createStatusBarItem("simmer.status", StatusBarAlignment.Right);
  private readonly subscription = window.onDidChangeActiveTextEditor(() => this.followFocus());

  constructor() {
    this.item.name = "simmer";
    this.followFocus();
  }

  show(state: keyof typeof LOOKS, detail = ""): void {
    const { icon, text, command, needsAttention } = LOOKS[state];
    const { item } = this;
    item.text = `$(${icon}) simmer`;
    item.tooltip = `${text}\n${detail}`.trim();
    item.accessibilityInformation = { label: `simmer: ${text}` };
    item.command = command;
    item.backgroundColor = needsAttention ? new ThemeColor("statusBarItem.warningBackground") : undefined;
  }

  dispose(): void {
    this.subscription.dispose();
    this.item.dispose();
  }

  private followFocus(): void {
    if (window.activeTextEditor?.document.languageId === "python") this.item.show();
    else this.item.hide();
  }
}
