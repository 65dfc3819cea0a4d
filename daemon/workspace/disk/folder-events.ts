// Learns from inotify which files may have changed, so that a request need not `stat` them all.
//
// The kernel queues an event before the write that caused it returns. So one pass of the event loop, begun after a
// request has arrived, delivers the event of every write that finished before the request was sent. No other
// platform's watcher promises that, and no network file system does.

import { type FSWatcher, statfsSync, watch } from "node:fs";
import { setImmediate as nextLoopPass } from "node:timers/promises";
import { childPath } from "../../modules/resolution/file-system";
import { describeSystemError } from "../usage-error";
import { attempt } from "./probe";

/** ext2 to ext4, XFS, Btrfs, tmpfs, overlayfs, F2FS, ZFS and bcachefs, by their magic numbers. */
const LOCAL_FILE_SYSTEMS = new Set([
  0xef53, 0x58465342, 0x9123683e, 0x01021994, 0x794c7630, 0xf2f52010, 0x2fc12fc1, 0xca451a4e,
]);

/** Node does not say when the kernel's queue (16,384 events by default) overflowed, so a flood counts as a loss. */
const MAX_TRUSTED_EVENTS = 1000;

export class FolderEvents {
  /** A folder that is reached by two paths has one watch, so two watchers may report one change. */
  private readonly watchers = new Map<string, FSWatcher>();
  private changed = new Set<string>();
  private eventCount = 0;
  private isDrained = false;
  private hasWarned = false;

  constructor(private readonly warn: (message: string) => void) {}

  /** Watches the folder that is now at this path. Read its files only afterwards. */
  watch(folder: string): void {
    this.forget(folder);
    if (process.platform !== "linux" || !LOCAL_FILE_SYSTEMS.has(attempt(() => statfsSync(folder).type) ?? 0)) return;
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => {
        this.eventCount += name === null ? MAX_TRUSTED_EVENTS : 1;
        if (name !== null && this.eventCount < MAX_TRUSTED_EVENTS) this.changed.add(childPath(folder, name));
      });
      this.watchers.set(
        folder,
        watcher.on("error", () => this.forget(folder)),
      );
    } catch (thrown) {
      if (!this.hasWarned) this.warn(`cannot watch ${folder} (${describeSystemError(thrown)}); using stat instead`);
      this.hasWarned = true;
    }
  }

  isWatching(folder: string): boolean {
    return this.watchers.has(folder);
  }

  /** The first pass may have polled before this was called. The second cannot have. */
  async drain(): Promise<void> {
    await nextLoopPass();
    await nextLoopPass();
    this.isDrained = true;
  }

  /** The paths with events since the last call, or undefined where the list may be incomplete. */
  take(): ReadonlySet<string> | undefined {
    const isFlooded = this.eventCount >= MAX_TRUSTED_EVENTS;
    if (isFlooded) this.warn("too many file events to trust; using stat for this request");
    const changed = this.isDrained && !isFlooded ? this.changed : undefined;
    this.changed = new Set();
    this.eventCount = 0;
    this.isDrained = false;
    return changed;
  }

  close(): void {
    for (const folder of this.watchers.keys()) this.forget(folder);
  }

  private forget(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}
