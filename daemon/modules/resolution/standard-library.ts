// Finds the modules that typeshed has for one version of Python.

import type { Typeshed } from "../../../stubs/typeshed";
import type { ModuleLocation } from "../host";
import type { PythonVersion } from "../options";

const VERSION_RANGE = /^ *(\d+)\.(\d+)-(?:(\d+)\.(\d+))?/;

export class StandardLibrary {
  private readonly found = new Map<string, ModuleLocation | undefined>();
  private readonly version: number;
  private versions: string | undefined = undefined;

  constructor(
    private readonly typeshed: Typeshed,
    [major, minor]: PythonVersion,
  ) {
    this.version = ordinal(major, minor);
  }

  find(name: string): ModuleLocation | undefined {
    if (!this.found.has(name)) this.found.set(name, this.existsInVersion(name) ? this.locate(name) : undefined);
    return this.found.get(name);
  }

  text(location: ModuleLocation): string {
    return this.typeshed.read(location.path.slice(this.typeshed.root.length + 1));
  }

  private locate(name: string): ModuleLocation | undefined {
    const stem = name.replaceAll(".", "/");
    const isPackage = this.typeshed.has(`${stem}/__init__.pyi`);
    const file = isPackage ? `${stem}/__init__.pyi` : `${stem}.pyi`;
    if (!this.typeshed.has(file)) return undefined;
    const path = `${this.typeshed.root}/${file}`;
    return { name, path, form: isPackage ? "package" : "module", isStub: true, origin: "typeshed" };
  }

  /** A submodule lives as long as its package, unless `VERSIONS` lists it. */
  private existsInVersion(name: string): boolean {
    this.versions ??= `\n${this.typeshed.read("VERSIONS")}\n`;
    const { versions } = this;
    for (let end = name.length; end > 0; end = name.lastIndexOf(".", end - 1)) {
      const line = versions.indexOf(`\n${name.slice(0, end)}:`) + 1;
      const range = line > 0 && VERSION_RANGE.exec(versions.slice(line + end + 1, versions.indexOf("\n", line)));
      if (!range) continue;
      const [, major, minor, lastMajor, lastMinor] = range.map(Number);
      const isRemoved = range[3] !== undefined && this.version > ordinal(lastMajor, lastMinor);
      return this.version >= ordinal(major, minor) && !isRemoved;
    }
    return false;
  }
}

function ordinal(major: number, minor: number): number {
  return major * 1000 + minor;
}
