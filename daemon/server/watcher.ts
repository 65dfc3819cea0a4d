// Tells when a watched folder may have changed, so that rechecks start early. No answer depends on it: every check
// compares the files itself.
import { basename, dirname, extname, join } from "node:path";
import { watch } from "chokidar";
import type { Logger } from "pino";
import { errorCode, errorMessage } from "../../protocol/errors";

const POLL_INTERVAL_MS = 1000;
/** New folders are taken on in slices, between which the socket is served. */
const FOLDERS_PER_SLICE = 25;
const SLICE_PAUSE_MS = 10;
const READ_BY_CHECKS = new Set(["", ".py", ".pyi", ".ipynb", ".pth", ".typed", ".ini", ".cfg", ".toml", ".json"]);

export interface FolderEvents {
  /** `moved` is set where the entry came, went or was replaced. */
  entry(name: string, moved: boolean): void;
  ready(): void;
  error(error: unknown): void;
}

/** Watches the entries of one folder, and returns the function that stops. */
export type WatchFolder = (folder: string, events: FolderEvents) => () => void;

/** One system watch a folder and none a file: chokidar ignores the entries, and we read its raw events. */
const watchWithChokidar: WatchFolder = (folder, events) => {
  const watcher = watch(folder, {
    depth: 0,
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path) => path !== folder,
  });
  watcher.on("raw", (event, name) => events.entry(basename(name ?? ""), event === "rename"));
  watcher.on("ready", events.ready).on("error", events.error);
  return () => void watcher.close();
};

export class Watcher {
  private wanted: ReadonlySet<string> = new Set();
  private readonly watching = new Map<string, () => void>();
  /** Those of `watching` that raise events by now. */
  private readonly ready = new Set<string>();
  private slice: NodeJS.Timeout | null = null;
  private poll: NodeJS.Timeout | null = null;

  constructor(
    private readonly logger: Pick<Logger, "warn">,
    /** Our own files, whose changes mean nothing. */
    private readonly ownFiles: readonly string[],
    private readonly onChange: () => void,
    private readonly watchFolder: WatchFolder = watchWithChokidar,
  ) {}

  get folders(): string[] {
    return [...this.wanted];
  }

  get mode(): string {
    return this.poll === null ? "events" : "polling";
  }

  setFolders(folders: readonly string[]): void {
    this.wanted = new Set(folders);
    for (const folder of this.watching.keys()) if (!this.wanted.has(folder)) this.forget(folder);
    this.watchSoon();
  }

  private forget(folder: string): void {
    this.watching.get(folder)?.();
    this.watching.delete(folder);
    this.ready.delete(folder);
  }

  private watchSoon(): void {
    if (this.poll === null) this.slice ??= setTimeout(() => this.watchSlice(), SLICE_PAUSE_MS);
  }

  private watchSlice(): void {
    this.slice = null;
    if (this.poll !== null) return;
    const missing = this.folders.filter((folder) => !this.watching.has(folder));
    const startable = missing.filter((folder) => !this.waitsForParent(folder));
    const isLast = missing.length === startable.length && missing.length <= FOLDERS_PER_SLICE;
    for (const folder of startable.slice(0, FOLDERS_PER_SLICE)) {
      const stop = this.watchFolder(folder, {
        entry: (name, moved) => this.onEntry(folder, name, moved),
        ready: () => {
          this.ready.add(folder);
          this.watchSoon();
          // A write between the check and the start of the watch raised no event.
          if (isLast) this.onChange();
        },
        error: (error) => this.fallBack(error),
      });
      this.watching.set(folder, stop);
    }
    if (startable.length > FOLDERS_PER_SLICE) this.watchSoon();
  }

  /** A watch on a folder that is missing for the moment sees nothing, and only its parent's can tell that it is back. */
  private waitsForParent(folder: string): boolean {
    const parent = dirname(folder);
    return parent !== folder && this.wanted.has(parent) && !this.ready.has(parent);
  }

  private onEntry(folder: string, name: string, moved: boolean): void {
    const path = join(folder, name);
    if (this.ownFiles.includes(path)) return;
    if (moved) {
      // A watch follows the old folder, not the one that takes its name. A folder's own removal comes under its name.
      const replaced = name === basename(folder) ? folder : path;
      if (this.watching.has(replaced)) this.watchAnew(replaced);
      if (replaced !== path && this.watching.has(path)) this.watchAnew(path);
    }
    if (moved || READ_BY_CHECKS.has(extname(name))) this.onChange();
  }

  private watchAnew(top: string): void {
    for (const folder of this.watching.keys()) if (folder === top || folder.startsWith(`${top}/`)) this.forget(folder);
    this.watchSoon();
  }

  private fallBack(error: unknown): void {
    if (this.poll !== null || errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return;
    this.logger.warn({ cause: errorMessage(error) }, "the file watcher failed; polling with stat instead");
    for (const folder of this.watching.keys()) this.forget(folder);
    this.poll = setInterval(this.onChange, POLL_INTERVAL_MS).unref();
  }
}
