// The view of the disk through which imports are resolved.

export type EntryKind = "file" | "folder";

/** A folder's entries, with links followed. Names match exactly, also where the disk ignores case. */
export type Listing = ReadonlyMap<string, EntryKind>;

export interface FileSystem {
  /** Empty for a folder that does not exist. */
  list(folder: string): Listing;
  /** Empty for a file that cannot be read. */
  text(path: string): string;
}

/** Joins without normalising, which is all that an absolute folder and a plain name need. */
export function childPath(folder: string, name: string): string {
  return folder === "/" ? `/${name}` : `${folder}/${name}`;
}

export function isInside(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/" || folder === "/");
}

/** The file that holds the module `stem` in a folder. A stub beats its source. */
export function moduleFileIn(listing: Listing, stem: string): string | undefined {
  if (listing.get(`${stem}.pyi`) === "file") return `${stem}.pyi`;
  return listing.get(`${stem}.py`) === "file" ? `${stem}.py` : undefined;
}
