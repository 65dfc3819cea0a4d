// Learns from inotify which files and folders are surely unchanged, so that a request need not `stat` them all.
//
// The kernel queues an event before the write that caused it returns. So one pass of the event loop, begun after a
// request has arrived, delivers the event of every write that finished before the request was sent. No other
// platform's watcher promises that, and no network file system does.
//
// A watch speaks for one inode, and for no path. A folder's watch misses a write to its file by another name, through a
// hard link or a bind mount, so a file needs a watch of its own.

import { type FSWatcher, readFileSync, statfsSync, watch } from "node:fs";
import { setImmediate as nextLoopPass } from "node:timers/promises";
import { errorCode } from "../../../protocol/errors";
import { describeSystemError } from "../usage-error";
import { attempt } from "./probe";

/** ext2 to ext4, XFS, Btrfs, tmpfs, overlayfs, F2FS, ZFS and bcachefs, by their magic numbers. */
const LOCAL_FILE_SYSTEMS = new Set([
  0xef53, 0x58465342, 0x9123683e, 0x01021994, 0x794c7630, 0xf2f52010, 0x2fc12fc1, 0xca451a4e,
]);

/** Node does not say when the kernel's queue (16,384 events by default) overflowed, so a flood counts as a loss. */
const MAX_TRUSTED_EVENTS = 1000;

/** The system's limit is for all of the user's programs together. */
const SHARE_OF_WATCHES = 0.25;

const systemText = (path: string): string | undefined => attempt(() => readFileSync(path, "utf8"));

/** Watches that are asked about together. */
export interface WatchGroup {
  /** Cleared when one of them stops being quiet. */
  isQuiet: boolean;
}

export class Watch {
  /** Whoever has looked at the inode since may clear it. */
  hasEvent = false;
  /** Undefined where the inode cannot be watched. */
  watcher: FSWatcher | undefined = undefined;

  constructor(readonly group: WatchGroup | undefined) {}

  get isQuiet(): boolean {
    return this.watcher !== undefined && !this.hasEvent;
  }
}

export class Watches {
  private readonly active = new Set<Watch>();
  /** Zero on a system without inotify. */
  private readonly limit = Number(systemText("/proc/sys/fs/inotify/max_user_watches") ?? 0) * SHARE_OF_WATCHES;
  private mounts: string | undefined;
  private eventCount = 0;
  private isDrained = false;
  private hasWarned = false;

  constructor(private readonly warn: (message: string) => void) {}

  /** Watches the inode that is now at this path, in place of `previous`. Look at it only afterwards. */
  start(path: string, previous?: Watch, group = previous?.group): Watch {
    const started = new Watch(group);
    if (this.active.size < this.limit && LOCAL_FILE_SYSTEMS.has(attempt(() => statfsSync(path).type) ?? 0))
      this.connect(started, path);
    // Stopping first would drop the inode's queued events uncounted.
    if (previous !== undefined) this.stop(previous);
    return started;
  }

  /** The first pass may have polled before this was called. The second cannot have. */
  async drain(): Promise<void> {
    await nextLoopPass();
    await nextLoopPass();
    this.isDrained = true;
  }

  /** Whether every change since the last call has raised its event. Mounting raises none. */
  tookAllEvents(): boolean {
    const isFlooded = this.eventCount >= MAX_TRUSTED_EVENTS;
    if (isFlooded) this.warn("too many file events to trust; using stat for this request");
    const mounts = this.limit > 0 ? systemText("/proc/self/mountinfo") : undefined;
    const isComplete = this.isDrained && !isFlooded && mounts !== undefined && mounts === this.mounts;
    this.mounts = mounts;
    this.eventCount = 0;
    this.isDrained = false;
    return isComplete;
  }

  close(): void {
    for (const each of this.active) this.stop(each);
  }

  private connect(started: Watch, path: string): void {
    try {
      started.watcher = watch(path, { persistent: false }, () => {
        this.eventCount++;
        started.hasEvent = true;
        if (started.group) started.group.isQuiet = false;
      }).on("error", () => this.stop(started));
      this.active.add(started);
    } catch (thrown) {
      if (this.hasWarned || errorCode(thrown) === "ENOENT") return;
      this.warn(`cannot watch ${path} (${describeSystemError(thrown)}); using stat instead`);
      this.hasWarned = true;
    }
  }

  private stop(stopped: Watch): void {
    stopped.watcher?.close();
    stopped.watcher = undefined;
    if (stopped.group) stopped.group.isQuiet = false;
    this.active.delete(stopped);
  }
}
