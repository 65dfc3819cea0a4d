// The files and folders that checks have read, as they were at the last `refresh`. An unchanged one keeps its object.

import { lstatSync, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { sameData } from "../../graph/same-data";
import { childPath, type EntryKind, type FileSystem, type Listing } from "../../modules/resolution/file-system";
import { type DecodedSource, decodeSource, MAX_SOURCE_BYTES } from "../../syntax/decode";
import { isNotebookPath } from "../../syntax/notebook/cells";
import { decodeNotebook, MAX_NOTEBOOK_BYTES } from "../../syntax/notebook/decode-notebook";
import { describeSystemError } from "../usage-error";
import { attempt, statOf } from "./probe";
import { isCurrent, type Stamp, stampOf } from "./stamp";
import type { Watch, Watches, WatchGroup } from "./watches";

interface FileContent {
  stamp: Stamp | undefined;
  source: DecodedSource;
  /** What it leads to can change with no event for any inode that is watched. */
  isSymbolicLink: boolean;
}

interface KnownFile extends FileContent {
  readonly path: string;
  /** That of its folder. */
  readonly group: WatchGroup;
  /** Undefined until a refresh has wanted one. */
  watch: Watch | undefined;
}

type LinkTarget = EntryKind | "missing" | "unusable";

interface FolderContent {
  stamp: Stamp | undefined;
  listing: Listing;
  /** Its symbolic links, whose targets can come and go while the folder stays as it is. */
  links: ReadonlyMap<string, LinkTarget>;
  listsPython: boolean;
}

interface KnownFolder extends FolderContent {
  readonly parent: string;
  readonly files: KnownFile[];
  /** Quiet while the watches vouch for all its files, so that a refresh need not go through them. */
  readonly group: WatchGroup;
  watch: Watch | undefined;
  /** The last refresh which found each of its names to lead to the same inode as before. */
  steadyAt: number;
}

/**
 * Each refresh looks at this many files whatever their watches say, in turn. So a small project needs no watch for a
 * file, and in a large one a write that raises no event, as through `mmap`, is not missed for good.
 */
export const FILES_ALWAYS_COMPARED = 100;

/** This many folders without Python take a `stat` for each refresh. Only further ones are worth a watch. */
const MAX_UNWATCHED_BARE_FOLDERS = 1000;

const MAX_REMEMBERED_CHANGES = 256;

const isBare = ({ listsPython, files }: KnownFolder): boolean => !listsPython && files.length === 0;

/** Given that its name leads where it did: to nothing, or to an inode that has been quiet. */
const isUntouched = ({ stamp, watch }: KnownFile | KnownFolder): boolean =>
  stamp === undefined || watch?.isQuiet === true;

const isWatched = (file: KnownFile): boolean => !file.isSymbolicLink && isUntouched(file);

export class Disk implements FileSystem {
  /** Rises whenever a refresh finds any change. */
  version = 0;
  /** Rises whenever a refresh finds that a name came or went. */
  listingVersion = 0;
  /** Rises whenever a refresh finds that a text changed. */
  textVersion = 0;
  private readonly folders = new Map<string, KnownFolder>();
  private readonly files = new Map<string, KnownFile>();
  private readonly inTurn: KnownFile[] = [];
  private readonly probes = new Map<string, EntryKind | undefined>();
  private refreshes = 0;
  private lastSourceFolders: { readonly key: string; readonly folders: readonly string[] } | undefined;
  /** The path behind each of the last rises of `version`. */
  private readonly changedPaths: string[] = [];

  constructor(private readonly watches: Watches | undefined) {}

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
    if (folder) {
      const kind = folder.listing.get(basename(path));
      // Only the disk knows whether it takes another spelling of a name.
      if (kind !== undefined || !listsOtherSpelling(folder.listing, basename(path))) return kind;
    }
    if (!this.probes.has(path)) this.probes.set(path, kindOf(statOf(path)));
    return this.probes.get(path);
  }

  source(path: string): DecodedSource {
    let file = this.files.get(path);
    if (file === undefined) {
      const folder = this.folder(dirname(path));
      file = { ...readFile(path), path, group: folder.group, watch: undefined };
      folder.files.push(file);
      folder.group.isQuiet = false;
      this.inTurn.push(file);
      this.files.set(path, file);
    }
    return file.source;
  }

  text(path: string): string {
    return this.source(path).text;
  }

  /**
   * Catches up with every write that has finished. A `stat` is spared only where the name still leads to the same inode,
   * as its folder tells, and the inode's own watch is quiet.
   */
  refresh(): void {
    const trustsWatches = this.watches?.tookAllEvents() === true;
    const now = ++this.refreshes;
    const turns = Math.ceil(this.files.size / FILES_ALWAYS_COMPARED);
    let bareFolders = 0;
    for (const [path, folder] of this.folders) {
      const isSameInode = trustsWatches && this.folders.get(folder.parent)?.steadyAt === now;
      const isVouchedFor = isSameInode && folder.links.size === 0 && isUntouched(folder);
      const wantsWatch = !isBare(folder) || ++bareFolders > MAX_UNWATCHED_BARE_FOLDERS;
      const isSame = isVouchedFor || this.refreshFolder(path, folder, wantsWatch);
      if (isSame && folder.links.size === 0) folder.steadyAt = now;
      const trustsFiles = trustsWatches && isSame && turns > 1;
      if (trustsFiles && folder.group.isQuiet) continue;
      for (const file of folder.files) if (!trustsFiles || !isWatched(file)) this.refreshFile(file, turns > 1);
      folder.group.isQuiet = folder.files.every(isWatched);
    }
    if (trustsWatches && turns > 1) {
      for (let index = now % turns; index < this.inTurn.length; index += turns)
        this.refreshFile(this.inTurn[index], true);
    }
    for (const [path, kind] of this.probes) {
      if (kindOf(statOf(path)) === kind) continue;
      this.probes.delete(path);
      this.listingVersion++;
      this.noteChange(path);
    }
  }

  /** The files and folders that have changed since an earlier `version`. None where that is too long ago. */
  changesSince(version: number): readonly string[] | undefined {
    const start = this.changedPaths.length - (this.version - version);
    return start < 0 ? undefined : this.changedPaths.slice(start);
  }

  /** The folders in which a save is likely: those with Python or a file that was read, and the known ones above them. */
  sourceFolders(): readonly string[] {
    const key = `${this.listingVersion} ${this.folders.size} ${this.files.size}`;
    if (this.lastSourceFolders?.key !== key) this.lastSourceFolders = { key, folders: this.findSourceFolders() };
    return this.lastSourceFolders.folders;
  }

  private findSourceFolders(): string[] {
    const found = new Set<string>();
    for (const [start, folder] of this.folders) {
      if (folder.stamp === undefined || isBare(folder)) continue;
      for (let path = start; this.folders.has(path) && !found.has(path); path = dirname(path)) found.add(path);
    }
    return [...found];
  }

  private folder(path: string): KnownFolder {
    let folder = this.folders.get(path);
    if (folder === undefined) {
      folder = {
        ...readFolder(path),
        parent: dirname(path),
        files: [],
        group: { isQuiet: false },
        watch: undefined,
        steadyAt: 0,
      };
      this.folders.set(path, folder);
    }
    return folder;
  }

  /** Returns whether it is surely the folder that was last read, with the same entries. */
  private refreshFolder(path: string, folder: KnownFolder, wantsWatch: boolean): boolean {
    if (folder.watch !== undefined) folder.watch.hasEvent = false;
    else if (wantsWatch) folder.watch = this.watches?.start(path);
    const hasSameLinks =
      folder.links.size === 0 ||
      [...folder.links].every(([name, target]) => linkTarget(childPath(path, name)) === target);
    if (hasSameLinks && isCurrent(folder.stamp, statOf(path))) return true;
    // A folder that was removed and made again can have its old inode, but never its old watch.
    folder.watch &&= this.watches?.start(path, folder.watch);
    const { stamp, listing, links, listsPython } = readFolder(path);
    folder.stamp = stamp;
    if (!sameData(listing, folder.listing) || !sameData(links, folder.links)) {
      folder.links = links;
      folder.listing = listing;
      folder.listsPython = listsPython;
      this.listingVersion++;
      this.noteChange(path);
    }
    return false;
  }

  private refreshFile(file: KnownFile, wantsWatch: boolean): void {
    const { path } = file;
    if (wantsWatch) file.watch ??= this.watches?.start(path, undefined, file.group);
    if (file.watch?.hasEvent !== true && isCurrent(file.stamp, statOf(path))) return;
    file.group.isQuiet = false;
    file.watch &&= this.watches?.start(path, file.watch);
    const { stamp, source, isSymbolicLink } = readFile(path);
    file.stamp = stamp;
    file.isSymbolicLink = isSymbolicLink;
    if (sameData(source, file.source)) return;
    file.source = source;
    this.textVersion++;
    this.noteChange(path);
  }

  private noteChange(path: string): void {
    this.version++;
    if (this.changedPaths.push(path) > MAX_REMEMBERED_CHANGES) this.changedPaths.shift();
  }
}

function readFolder(path: string): FolderContent {
  const stamp = stampOf(statOf(path));
  const listing = new Map<string, EntryKind>();
  const links = new Map<string, LinkTarget>();
  const entries = (stamp && attempt(() => readdirSync(path, { withFileTypes: true }))) ?? [];
  for (const entry of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
    const kind = entry.isSymbolicLink() ? linkTarget(childPath(path, entry.name)) : kindOf(entry);
    if (entry.isSymbolicLink()) links.set(entry.name, kind!);
    if (kind === "file" || kind === "folder") listing.set(entry.name, kind);
  }
  const listsPython = entries.some(({ name }) => name.endsWith(".py") || name.endsWith(".pyi"));
  return { stamp, listing, links, listsPython };
}

/** macOS's disks ignore both case and the way in which an accent is encoded. */
function listsOtherSpelling(listing: Listing, name: string): boolean {
  const folded = (text: string): string => text.normalize().toLowerCase();
  const wanted = folded(name);
  for (const other of listing.keys()) if (folded(other) === wanted) return true;
  return false;
}

function kindOf(entry: Pick<Stats, "isFile" | "isDirectory"> | undefined): EntryKind | undefined {
  if (entry?.isDirectory()) return "folder";
  return entry?.isFile() ? "file" : undefined;
}

function linkTarget(path: string): LinkTarget {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }) ?? "missing");
  return stats === "missing" ? stats : (kindOf(stats) ?? "unusable");
}

function readFile(path: string): FileContent {
  const own = attempt(() => lstatSync(path));
  const stats = own?.isSymbolicLink() ? statOf(path) : own;
  const stamp = stampOf(stats);
  return { stamp, source: readSource(path, stats), isSymbolicLink: own !== stats };
}

export function readSource(
  path: string,
  stats: Stats | undefined = statOf(path),
  isNotebook = isNotebookPath(path),
): DecodedSource {
  // Reading a pipe or a device could wait for ever.
  if (stats && !stats.isFile()) return { text: "", problem: "the file cannot be read: it is not a regular file" };
  const limit = isNotebook ? MAX_NOTEBOOK_BYTES : MAX_SOURCE_BYTES;
  if (stats && stats.size > limit)
    return { text: "", problem: `the file is larger than the limit of ${limit >> 20} MB` };
  try {
    return (isNotebook ? decodeNotebook : decodeSource)(readFileSync(path));
  } catch (thrown) {
    return { text: "", problem: `the file cannot be read: ${describeSystemError(thrown)}` };
  }
}
