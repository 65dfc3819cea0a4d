// Which names of one scope have a value, along the branches of its code.

export type Definedness = "no" | "maybe" | "yes";

/** One path through a compound statement. It holds only what differs from the path around it. */
export class Path {
  own: Map<string, Definedness> | undefined = undefined;
  /** It ends in a jump or an exception, and does not reach the code after its statement. */
  isCutOff = false;

  constructor(readonly parent: Path | undefined) {}

  get(name: string): Definedness {
    for (let path: Path | undefined = this; path !== undefined; path = path.parent) {
      const known = path.own?.get(name);
      if (known !== undefined) return known;
    }
    return "no";
  }

  set(name: string, state: Definedness): void {
    this.own ??= new Map();
    this.own.set(name, state);
  }

  /** The names that are sure to have a value here, among those set since `ancestor`. */
  definedSince(ancestor: Path): Set<string> {
    const names = new Set<string>();
    for (let path: Path | undefined = this; path !== undefined && path !== ancestor; path = path.parent) {
      for (const name of path.own?.keys() ?? []) if (this.get(name) === "yes") names.add(name);
    }
    return names;
  }
}

export class DefinedNames {
  path: Path;
  /** The paths so far of each statement that is open. */
  private readonly forks: Path[][] = [];

  constructor(inherited: Path | undefined) {
    this.path = new Path(inherited);
  }

  /** Runs each of `branches` on a path of its own, and goes on with what they leave. */
  fork(branches: readonly (() => void)[]): void {
    const outer = this.path;
    const paths: Path[] = [];
    this.forks.push(paths);
    for (const branch of branches) {
      this.path = new Path(outer);
      paths.push(this.path);
      branch();
    }
    this.forks.pop();
    this.path = outer;
    const open = paths.filter(({ isCutOff }) => !isCutOff);
    // As in mypy, nothing is left of a statement that no path gets through, even where one leaves by `break`.
    if (open.length === 0) {
      outer.isCutOff = true;
      return;
    }
    for (const { own } of paths) {
      if (own === undefined) continue;
      for (const [name, state] of own) {
        if (state !== "no" && outer.get(name) !== "yes")
          outer.set(name, open.every((path) => path.get(name) === "yes") ? "yes" : "maybe");
      }
    }
  }

  /** Runs `work` and forgets what it defined. */
  tentatively(work: () => void): void {
    const outer = this.path;
    this.path = new Path(outer);
    work();
    this.path = outer;
  }

  isDefinedOnAnotherPath(name: string): boolean {
    return this.forks.some((paths) => paths.some(({ own }) => (own?.get(name) ?? "no") !== "no"));
  }
}
