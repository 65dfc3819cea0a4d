// Finds the modules that typeshed has for one version of Python.

import type { Typeshed } from "../../../stubs/typeshed";
import type { ModuleLocation } from "../host";
import type { PythonVersion } from "../options";

type VersionRange = readonly [first: number, last: number];

const VERSIONS_LINE = /^([\w.]+): *(\d+)\.(\d+)-(?:(\d+)\.(\d+))?/gm;
const rangesByTypeshed = new WeakMap<Typeshed, ReadonlyMap<string, VersionRange>>();

export class StandardLibrary {
  private readonly found = new Map<string, ModuleLocation | undefined>();
  private readonly version: number;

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
    const ranges = versionRanges(this.typeshed);
    for (let end = name.length; end > 0; end = name.lastIndexOf(".", end - 1)) {
      const range = ranges.get(name.slice(0, end));
      if (range) return range[0] <= this.version && this.version <= range[1];
    }
    return false;
  }
}

function versionRanges(typeshed: Typeshed): ReadonlyMap<string, VersionRange> {
  const known = rangesByTypeshed.get(typeshed);
  if (known) return known;
  const ranges = new Map<string, VersionRange>();
  for (const [, name, major, minor, lastMajor, lastMinor] of typeshed.read("VERSIONS").matchAll(VERSIONS_LINE)) {
    const last = lastMajor === undefined ? Infinity : ordinal(Number(lastMajor), Number(lastMinor));
    ranges.set(name, [ordinal(Number(major), Number(minor)), last]);
  }
  rangesByTypeshed.set(typeshed, ranges);
  return ranges;
}

function ordinal(major: number, minor: number): number {
  return major * 1000 + minor;
}
