// Reads the typeshed pack, a file at a time.

import { existsSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { INDEX_LENGTH_BYTES, PACK_NAME, type PackIndex } from "./format";

/** A standard library's stubs. Files are named by their path below `root`. */
export interface Typeshed {
  /** Differs whenever any text does. */
  readonly id: string;
  readonly root: string;
  has(file: string): boolean;
  read(file: string): string;
}

/** Stands in for a folder in the paths of packed files. No absolute path starts like it. */
export const PACKED_ROOT = "<typeshed>";

class PackedTypeshed implements Typeshed {
  readonly id: string;
  readonly root = PACKED_ROOT;
  private readonly descriptor: number;
  private readonly index: PackIndex;
  private readonly bodyStart: number;
  private readonly texts = new Map<string, string>();

  constructor(path: string) {
    this.descriptor = openSync(path, "r");
    const indexLength = this.bytesAt(0, INDEX_LENGTH_BYTES).readUInt32LE();
    this.index = JSON.parse(this.bytesAt(INDEX_LENGTH_BYTES, indexLength).toString()) as PackIndex;
    this.bodyStart = INDEX_LENGTH_BYTES + indexLength;
    this.id = this.index.id;
  }

  has(file: string): boolean {
    return Object.hasOwn(this.index.files, file);
  }

  read(file: string): string {
    let text = this.texts.get(file);
    if (text === undefined) {
      const [offset, length] = this.index.files[file];
      text = this.bytesAt(this.bodyStart + offset, length).toString();
      this.texts.set(file, text);
    }
    return text;
  }

  files(): string[] {
    return Object.keys(this.index.files);
  }

  /** The `types-*` distribution that has stubs for a module or one of its parents. */
  stubPackageFor(module: string): string | undefined {
    for (let end = module.length; end > 0; end = module.lastIndexOf(".", end - 1)) {
      const prefix = module.slice(0, end);
      if (Object.hasOwn(this.index.stubPackages, prefix)) return this.index.stubPackages[prefix];
    }
    return undefined;
  }

  /** Writes one file below `folder`, for an editor to open, and returns its path. */
  extract(file: string, folder: string): string {
    const path = join(folder, this.id, "stdlib", file);
    if (!existsSync(path)) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(`${path}.${process.pid}`, this.read(file), { mode: 0o444 });
      renameSync(`${path}.${process.pid}`, path);
    }
    return path;
  }

  private bytesAt(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(this.descriptor, bytes, 0, length, position) < length) {
      throw new Error(`${PACK_NAME} is cut short; install simmer again`);
    }
    return bytes;
  }
}

let packed: PackedTypeshed | undefined;

/** The pack lies beside the bundle, or in `dist/` when this runs from source. */
export function packedTypeshed(): PackedTypeshed {
  if (packed === undefined) {
    const beside = join(__dirname, PACK_NAME);
    packed = new PackedTypeshed(existsSync(beside) ? beside : join(__dirname, "../dist", PACK_NAME));
  }
  return packed;
}
