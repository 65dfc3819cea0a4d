// The disk as one editor sees it: with its files that have never been saved, and the folders that lead to them.

import { basename, dirname } from "node:path";
import type { EntryKind, Listing } from "../../modules/resolution/file-system";
import type { Disk } from "./disk";

/** What finding targets and imports needs of a disk. */
export type DiskView = Pick<Disk, "list" | "kindAt" | "danglingLinks" | "text">;

export class BufferedDisk implements DiskView {
  /** The names that the disk lacks, by folder. */
  readonly additions = new Map<string, Map<string, EntryKind>>();

  constructor(
    private readonly disk: Disk,
    paths: Iterable<string>,
  ) {
    for (const path of paths) this.add(path, "file");
  }

  list(folder: string): Listing {
    const added = this.additions.get(folder);
    const listing = this.disk.list(folder);
    return added ? new Map([...listing, ...added].sort(([left], [right]) => (left < right ? -1 : 1))) : listing;
  }

  kindAt(path: string): EntryKind | undefined {
    return this.additions.get(dirname(path))?.get(basename(path)) ?? this.disk.kindAt(path);
  }

  danglingLinks(folder: string): string[] {
    return this.disk.danglingLinks(folder);
  }

  text(path: string): string {
    return this.disk.text(path);
  }

  private add(path: string, kind: EntryKind): void {
    if (this.kindAt(path) !== undefined) return;
    const folder = dirname(path);
    this.additions.set(folder, (this.additions.get(folder) ?? new Map<string, EntryKind>()).set(basename(path), kind));
    this.add(folder, "folder");
  }
}
