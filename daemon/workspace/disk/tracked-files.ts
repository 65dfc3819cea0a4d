// One program's view of the disk, as inputs of the query graph. Each program has its own, so that one which is idle
// costs nothing per edit, and one which is dropped leaves nothing behind.

import type { Graph } from "../../graph/graph";
import { Input } from "../../graph/query";
import type { FileSystem, Listing } from "../../modules/resolution/file-system";
import type { DecodedSource } from "../../syntax/decode";
import { BufferedDisk } from "./buffered-disk";
import type { Disk } from "./disk";

/** Texts that stand in for files, by path. */
export type Overlays = ReadonlyMap<string, DecodedSource>;

const GONE: DecodedSource = { text: "", problem: "no such file or directory" };

export class TrackedFiles implements FileSystem {
  overlays: Overlays = new Map();
  private readonly listings = new Map<string, Input<Listing>>();
  private readonly sources = new Map<string, Input<DecodedSource>>();
  private diskVersion: number;
  private folders: BufferedDisk;

  constructor(
    private readonly disk: Disk,
    private readonly graph: Graph,
  ) {
    this.diskVersion = disk.version;
    this.folders = new BufferedDisk(disk, []);
  }

  list(folder: string): Listing {
    let input = this.listings.get(folder);
    if (input === undefined)
      this.listings.set(folder, (input = new Input(this.graph, `${folder}/`, this.folders.list(folder))));
    return input.get();
  }

  source(path: string): DecodedSource {
    let input = this.sources.get(path);
    if (input === undefined) this.sources.set(path, (input = new Input(this.graph, path, this.currentSource(path))));
    return input.get();
  }

  text(path: string): string {
    return this.source(path).text;
  }

  /** Brings the inputs level with the disk's last refresh. */
  update(overlays: Overlays, folders: BufferedDisk = this.folders): void {
    const relisted = [...this.folders.additions.keys(), ...folders.additions.keys()];
    this.folders = folders;
    for (const folder of relisted) this.listings.get(folder)?.set(folders.list(folder));
    const overlaid = [...this.overlays.keys(), ...overlays.keys()];
    this.overlays = overlays;
    for (const path of overlaid) this.sources.get(path)?.set(this.currentSource(path));
    const changed = this.disk.changesSince(this.diskVersion);
    this.diskVersion = this.disk.version;
    for (const folder of changed ?? this.listings.keys()) this.listings.get(folder)?.set(folders.list(folder));
    for (const path of changed ?? this.sources.keys()) this.sources.get(path)?.set(this.currentSource(path));
  }

  private currentSource(path: string): DecodedSource {
    return this.overlays.get(path) ?? (path.startsWith("/") ? this.disk.source(path) : GONE);
  }
}
