// `simmer watch`: subscribes to the daemon's reports, and subscribes anew when the daemon is replaced.
import { existsSync } from "node:fs";
import { CommandError } from "../../protocol/errors";
import { crashed, type Reply, type Request, type WatchReport } from "../../protocol/messages";
import { exchange, isCurrent } from "../connection";
import { obtainDaemon } from "../daemon-process";
import { showProgress } from "../progress";
import { print } from "../streams";
import { planDaemon } from "../without-daemon";
import { Screen } from "./screen";

/** Leaves a `restart` the time to bring up its own daemon. */
const RECONNECT_PAUSE_MS = 500;

export async function watch(request: Request, statusFile: string): Promise<Reply> {
  const settings = (await planDaemon(request, statusFile))!;
  const hasScreen = request.columns !== null && request.env.TERM !== "dumb";
  let screen: Screen | null = null;
  // Ctrl-C is the normal way out. Exiting, unlike dying of the signal, lets the screen restore the terminal.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(0));

  function show(report: WatchReport): void {
    if (hasScreen && !report.forPrograms) (screen ??= new Screen(!request.env.NO_COLOR)).show(report);
    else if (!print(report.plain)) process.exit(0);
  }

  try {
    for (let first = true; ; first = false) {
      // Later, a daemon of a newer build is welcome: replacing it would start a fight with newer clients.
      const { daemon } = await obtainDaemon(settings, (running) => !first || isCurrent(running));
      const line = screen === null ? showProgress() : null;
      let reported = false;
      const reply = await exchange(daemon, request, {
        progress: (progress) => (screen === null ? line?.progress(progress) : screen.showProgress(progress)),
        report(report) {
          line?.close();
          reported = true;
          show(report);
        },
      });
      line?.close();
      const interrupted = reply === null || reply.stderr.startsWith("Daemon stopped");
      if (!reported && (first || !interrupted)) return reply ?? crashed(daemon.status.log_file);
      (screen as Screen | null)?.showNotice("The daemon ended; reconnecting");
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_PAUSE_MS));
      if (!existsSync(request.cwd)) throw new CommandError(`${request.cwd} is gone`);
    }
  } finally {
    (screen as Screen | null)?.close();
  }
}
