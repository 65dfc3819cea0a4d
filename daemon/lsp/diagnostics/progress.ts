// Shows the progress of a check that takes a while.
import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver";
import type { Progress } from "../../../protocol/messages";

/** A shorter check would only make the status bar flicker. */
const SHOWN_AFTER_MS = 300;

export class CheckProgress {
  private timer: NodeJS.Timeout | undefined;
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly title: string,
  ) {}

  /** Call it as work begins. Work that is begun again without an `end` counts as one. */
  begin(): void {
    this.timer ??= setTimeout(() => {
      const shown = (reporter: WorkDoneProgressServerReporter): WorkDoneProgressServerReporter => {
        reporter.begin(this.title, 0);
        return reporter;
      };
      // An editor may decline.
      this.reporter = this.connection.window.createWorkDoneProgress().then(shown, () => undefined);
    }, SHOWN_AFTER_MS);
  }

  report({ done, total }: Progress): void {
    const percentage = Math.floor((100 * done) / Math.max(total, 1));
    void this.reporter?.then((reporter) => reporter?.report(percentage, `${done} of ${total} files`));
  }

  end(): void {
    clearTimeout(this.timer);
    void this.reporter?.then((reporter) => reporter?.done());
    this.timer = undefined;
    this.reporter = undefined;
  }
}
