// A temporary project folder for one test.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** By relative path. Null deletes a file or folder. */
export type Files = Readonly<Record<string, string | Buffer | null>>;

export class Scratch {
  /** Holds the project, and whatever a test keeps outside it. */
  readonly outer = realpathSync(mkdtempSync(join(tmpdir(), "simmer-test-")));
  readonly folder: string;
  /** None of the developer's settings, environments or config files. */
  readonly env: Record<string, string>;

  constructor(files: Files = {}, name = "project") {
    this.folder = join(this.outer, name);
    this.env = { PATH: process.env.PATH ?? "", HOME: join(this.outer, "home") };
    mkdirSync(this.folder, { recursive: true });
    this.write(files);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      if (content === null) rmSync(this.path(name), { recursive: true, force: true });
      else {
        mkdirSync(dirname(this.path(name)), { recursive: true });
        writeFileSync(this.path(name), content);
      }
    }
  }

  remove(): void {
    rmSync(this.outer, { recursive: true, force: true });
  }
}
