// The layout of the typeshed pack: the index's length in four bytes, the index as JSON, then every file's text.

export const PACK_NAME = "typeshed.pack";
export const INDEX_LENGTH_BYTES = 4;

export interface PackIndex {
  /** A hash of the packed text. */
  readonly id: string;
  /** By path below the standard library's folder. Offsets count from the end of the index. */
  readonly files: Readonly<Record<string, readonly [offset: number, length: number]>>;
  /** The `types-*` distribution that has stubs for a module and everything below it. */
  readonly stubPackages: Readonly<Record<string, string>>;
}
