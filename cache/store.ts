// A folder of records by key, which keeps itself small and touches no file that it did not write.
import { fstatSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import { checksumOf } from "./checksum";
import { DRAFT_SUFFIX, discard, MAGIC, readRecord, withRegularFile, writeRecord } from "./record-file";

export const MAX_RECORDS = 16;
const HOUR_MS = 3_600_000;
export const MAX_AGE_MS = 30 * 24 * HOUR_MS;
const OUR_NAME = /^simmer-[0-9a-f]{16}\.cache(\.\w+\.draft)?$/;

/** Two keys that share a name only evict each other. */
function nameFor(key: string): string {
  const halves = [key, `${key}${key}`].map((text) => checksumOf(Buffer.from(text)).toString(16).padStart(8, "0"));
  return `simmer-${halves.join("")}.cache`;
}

/** Undefined unless the file begins as ours do. */
function writtenAt(path: string): number | undefined {
  return withRegularFile(path, (descriptor) => {
    const start = Buffer.alloc(MAGIC.length);
    readSync(descriptor, start, 0, start.length, 0);
    return start.equals(MAGIC) ? fstatSync(descriptor).mtimeMs : undefined;
  });
}

export class Store {
  constructor(readonly folder: string) {}

  /** Undefined where there is no sound record. */
  read(key: string): unknown {
    return readRecord(join(this.folder, nameFor(key)), key);
  }

  /** Returns whether it could. The folder must exist. */
  write(key: string, value: unknown): boolean {
    try {
      const written = writeRecord(join(this.folder, nameFor(key)), key, value);
      this.prune();
      return written;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
      return false;
    }
  }

  private prune(): void {
    const ours = readdirSync(this.folder)
      .filter((name) => OUR_NAME.test(name))
      .flatMap((name) => {
        const path = join(this.folder, name);
        const time = writtenAt(path);
        return time === undefined ? [] : [{ path, age: Date.now() - time }];
      })
      .sort((left, right) => left.age - right.age);
    let kept = 0;
    for (const { path, age } of ours) {
      // A young draft may be another process's write in progress.
      const isDue = path.endsWith(DRAFT_SUFFIX) ? age > HOUR_MS : age > MAX_AGE_MS || ++kept > MAX_RECORDS;
      if (isDue) discard(path);
    }
  }
}
