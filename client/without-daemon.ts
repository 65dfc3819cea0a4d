// The client's only way into daemon/: loaded on demand, where no daemon serves.
import type { Socket } from "node:net";
import type { Reply, Request } from "../protocol/messages";
import type { DaemonSettings } from "../protocol/status-file";
import { showProgress } from "./progress";

// biome-ignore lint/style/noRestrictedImports: loaded lazily
const launcher = () => import("../daemon/server/launcher");

export async function answerHere(request: Request): Promise<Reply> {
  const line = showProgress();
  return (await launcher()).answerOnce(request, line.progress).finally(line.close);
}

/** Checks a command's usage, and says with which settings it starts a daemon: null if it starts none. */
export async function planDaemon(request: Request, statusFile: string): Promise<DaemonSettings | null> {
  return (await launcher()).planDaemon(request, statusFile);
}

export async function becomeDaemon(settings: DaemonSettings): Promise<void> {
  // biome-ignore lint/style/noRestrictedImports: loaded lazily
  await (await import("../daemon/server/server")).startDaemon(settings);
}

export async function startLanguageServer(request: Request, reach: (folder: string) => Promise<Socket>): Promise<void> {
  // biome-ignore lint/style/noRestrictedImports: loaded lazily
  (await import("../daemon/lsp/language-server")).serveEditor(request, reach);
}
