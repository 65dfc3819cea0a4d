// The files and folders that checks have read, as they were at the last `refresh`. An unchanged one keeps its object.

import { lstatSync, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { sameData } from "../../graph/same-data";
import { childPath, type EntryKind, type FileSystem, type Listing } from "../../modules/resolution/file-system";
import { type DecodedSource, decodeSource, MAX_SOURCE_BYTES } from "../../syntax/decode";
import { describeSystemError } from "../usage-error";
import type { FolderEvents } from "./folder-events";
import { attempt, statOf } from "./probe";

/** What `stat` said just before a read. */
interface Stamp {
  readonly modified: number;
  readonly changed: number;
  readonly size: number;
  readonly inode: number;
  /** It was read so soon after a write that another write could have left the same times. */
  readonly isRacy: boolean;
}

interface KnownFile {
  stamp: Stamp | undefined;
  source: DecodedSource;
  /** It can be written by another name, which raises no event in its folder. */
  isLinked: boolean;
}

type LinkTarget = EntryKind | "missing" | "unusable";

interface KnownFolder {
  readonly parent: string;
  stamp: Stamp | undefined;
  listing: Listing;
  /** Its symbolic links, whose targets can come and go while the folder stays as it is. */
  links: ReadonlyMap<string, LinkTarget>;
  readonly files: Map<string, KnownFile>;
}

/** How long a file system's clock may stand still: a scheduler tick, or two seconds where it keeps whole seconds. */
const FINE_CLOCK_MS = 20;
const COARSE_CLOCK_MS = 2000;

export class Disk implements FileSystem {
  /** Rises whenever a refresh finds any change. */
  version = 0;
  /** Rises whenever a refresh finds that a name came or went. */
  listingVersion = 0;
  /** Rises whenever a refresh finds that a text changed. */
  textVersion = 0;
  private readonly folders = new Map<string, KnownFolder>();
  private readonly files = new Map<string, KnownFile>();
  private readonly probes = new Map<string, EntryKind | undefined>();

  constructor(private readonly events: FolderEvents | undefined) {}

  list(path: string): Listing {
    return this.folder(path).listing;
  }

  /** The names that `list` leaves out because they are links to nothing. */
  danglingLinks(path: string): string[] {
    return [...this.folder(path).links].flatMap(([name, target]) => (target === "missing" ? [name] : []));
  }

  /** Asks about one name without listing its folder, which may be a busy one far above the project. */
  kindAt(path: string): EntryKind | undefined {
    const folder = path === "/" ? undefined : this.folders.get(dirname(path));
    if (folder) return folder.listing.get(basename(path));
    if (!this.probes.has(path)) this.probes.set(path, kindOf(statOf(path)));
    return this.probes.get(path);
  }

  source(path: string): DecodedSource {
    let file = this.files.get(path);
    if (file === undefined) {
      const folder = this.folder(dirname(path));
      file = readFile(path);
      folder.files.set(path, file);
      this.files.set(path, file);
    }
    return file.source;
  }

  text(path: string): string {
    return this.source(path).text;
  }

  /** Catches up with every write that has finished. Folders are always looked at, files unless events vouch for them. */
  refresh(): void {
    const changed = this.events?.take();
    // Where no event came at all, a folder that is watched through its parent needs no look either.
    const untouched = new Set<string>();
    for (const [path, folder] of this.folders) {
      const isQuiet = changed?.size === 0 && folder.links.size === 0 && this.events?.isWatching(path) === true;
      const isSameFolder = (isQuiet && untouched.has(folder.parent)) || this.refreshFolder(path, folder);
      if (isQuiet && isSameFolder) untouched.add(path);
      const isVouchedFor = changed !== undefined && isSameFolder && this.events?.isWatching(path) === true;
      for (const [filePath, file] of folder.files) {
        if (!isVouchedFor || file.isLinked || changed.has(filePath)) this.refreshFile(filePath, file);
      }
    }
    for (const [path, kind] of this.probes) {
      if (kindOf(statOf(path)) === kind) continue;
      this.probes.delete(path);
      this.listingVersion++;
      this.version++;
    }
  }

  knownFolders(): string[] {
    return [...this.folders].flatMap(([path, { stamp }]) => (stamp ? [path] : []));
  }

  private folder(path: string): KnownFolder {
    let folder = this.folders.get(path);
    if (folder === undefined) {
      folder = { ...this.readFolder(path), parent: dirname(path), files: new Map() };
      this.folders.set(path, folder);
    }
    return folder;
  }

  /** Returns whether it is surely the folder that was last read and watched. */
  private refreshFolder(path: string, folder: KnownFolder): boolean {
    const hasSameLinks = [...folder.links].every(([name, target]) => linkTarget(childPath(path, name)) === target);
    if (hasSameLinks && isCurrent(folder.stamp, statOf(path))) return true;
    const { stamp, listing, links } = this.readFolder(path);
    folder.stamp = stamp;
    if (!sameData(listing, folder.listing) || !sameData(links, folder.links)) {
      folder.links = links;
      folder.listing = listing;
      this.listingVersion++;
      this.version++;
    }
    return false;
  }

  private refreshFile(path: string, file: KnownFile): void {
    if (isCurrent(file.stamp, statOf(path))) return;
    const { stamp, source, isLinked } = readFile(path);
    file.stamp = stamp;
    file.isLinked = isLinked;
    if (sameData(source, file.source)) return;
    file.source = source;
    this.textVersion++;
    this.version++;
  }

  private readFolder(path: string): Omit<KnownFolder, "parent" | "files"> {
    const stamp = stampOf(statOf(path));
    const listing = new Map<string, EntryKind>();
    const links = new Map<string, LinkTarget>();
    if (stamp === undefined) return { stamp, listing, links };
    // A folder that was removed and made again can have its old inode, but never its old watch.
    this.events?.watch(path);
    const entries = attempt(() => readdirSync(path, { withFileTypes: true })) ?? [];
    for (const entry of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
      const kind = entry.isSymbolicLink() ? linkTarget(childPath(path, entry.name)) : kindOf(entry);
      if (entry.isSymbolicLink()) links.set(entry.name, kind!);
      if (kind === "file" || kind === "folder") listing.set(entry.name, kind);
    }
    return { stamp, listing, links };
  }
}

function kindOf(entry: Pick<Stats, "isFile" | "isDirectory"> | undefined): EntryKind | undefined {
  if (entry?.isDirectory()) return "folder";
  return entry?.isFile() ? "file" : undefined;
}

function linkTarget(path: string): LinkTarget {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }) ?? "missing");
  return stats === "missing" ? stats : (kindOf(stats) ?? "unusable");
}

function readFile(path: string): KnownFile {
  const own = attempt(() => lstatSync(path));
  const stats = own?.isSymbolicLink() ? statOf(path) : own;
  const stamp = stampOf(stats);
  return { stamp, source: readSource(path, stats), isLinked: own !== stats || (stats?.nlink ?? 1) > 1 };
}

export function readSource(path: string, stats: Stats | undefined = statOf(path)): DecodedSource {
  // Reading a pipe or a device could wait for ever.
  if (stats && !stats.isFile()) return { text: "", problem: "the file cannot be read: it is not a regular file" };
  if (stats && stats.size > MAX_SOURCE_BYTES)
    return { text: "", problem: "the file is larger than the limit of 32 MB" };
  try {
    return decodeSource(readFileSync(path));
  } catch (thrown) {
    return { text: "", problem: `the file cannot be read: ${describeSystemError(thrown)}` };
  }
}

function stampOf(stats: Stats | undefined): Stamp | undefined {
  if (stats === undefined) return undefined;
  const clockStep = stats.ctimeMs % 1000 === 0 ? COARSE_CLOCK_MS : FINE_CLOCK_MS;
  const isRacy = Date.now() - stats.ctimeMs <= clockStep;
  return { modified: stats.mtimeMs, changed: stats.ctimeMs, size: stats.size, inode: stats.ino, isRacy };
}

function isCurrent(stamp: Stamp | undefined, stats: Stats | undefined): boolean {
  if (stamp === undefined || stats === undefined) return stamp === stats;
  return (
    !stamp.isRacy &&
    stamp.changed === stats.ctimeMs &&
    stamp.modified === stats.mtimeMs &&
    stamp.size === stats.size &&
    stamp.inode === stats.ino
  );
}
