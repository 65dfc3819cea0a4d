// What a saved result rests on: the text of files, where imports lead, and for mypyc which modules are targets.
// Premises name no absolute path where they can help it, so that they hold in another checkout.

import { createHash } from "node:crypto";
import { type AnyQuery, type Cell, Query, type QueryKind } from "../../graph/query";
import type { ImportResult } from "../../modules/host";
import { childPath, isInside } from "../../modules/resolution/file-system";
import type { WorkspaceHost } from "../host";

/** `subject` is `source PATH`, `import NAME` or `target NAME`. The premise holds while the subject has this digest. */
export interface Premise {
  readonly subject: string;
  readonly digest: string;
  readonly current: Query<string, string>;
}

const SOURCE = "source ";
const IMPORT = "import ";
const TARGET = "target ";
/** 132 bits of SHA-256. */
const DIGEST_CHARACTERS = 22;

export const holds = (premise: Premise): boolean => premise.current.get() === premise.digest;

export class Premises {
  /** The latest of each subject. */
  private readonly known = new Map<string, Premise>();
  /** Hundreds of results may rest on one cell. */
  private readonly subjects = new Map<Cell, string>();
  private readonly digests: QueryKind<string, string> = {
    name: "digest",
    key: String,
    compute: (subject) => this.digestOf(subject),
  };

  /** A path is written from the first of `roots` that holds it. */
  constructor(
    private readonly host: WorkspaceHost,
    private readonly roots: readonly string[],
  ) {}

  /** A premise that was saved. Without `digest`, the one that holds now. */
  premise(subject: string, digest?: string): Premise {
    const known = this.known.get(subject);
    const current = known?.current ?? new Query(this.host.graph, this.digests, subject);
    const wanted = digest ?? current.get();
    if (known?.digest === wanted) return known;
    const premise = { subject, digest: wanted, current };
    this.known.set(subject, premise);
    return premise;
  }

  /** The premises behind an up-to-date query, or undefined if it read something that no premise can state. */
  behind(query: AnyQuery): Premise[] | undefined {
    const ends: Cell[] = [];
    query.graph.walkDependencies(query, (cell) => {
      const isEnd =
        !(cell instanceof Query) || cell.kind === this.host.resolve.kind || cell.kind === this.host.isTarget.kind;
      if (isEnd) ends.push(cell);
      return !isEnd;
    });
    const subjects = ends.map((cell) => this.subjects.get(cell) ?? this.subjectOf(cell));
    return subjects.includes(undefined) ? undefined : subjects.map((subject) => this.premise(subject!));
  }

  private subjectOf(cell: Cell): string | undefined {
    const { key } = cell.describe();
    if (cell instanceof Query) this.subjects.set(cell, (cell.kind === this.host.isTarget.kind ? TARGET : IMPORT) + key);
    else if (key.startsWith("/") && !key.endsWith("/")) this.subjects.set(cell, SOURCE + this.portable(key));
    return this.subjects.get(cell);
  }

  /** Tells apart any two results that the checker would. */
  describe(found: ImportResult): string {
    if ("reason" in found) return JSON.stringify(found);
    return `${found.name} ${found.form} ${found.origin}${found.isHidden ? " hidden" : ""} ${this.portable(found.path)}`;
  }

  private portable(path: string): string {
    const index = this.roots.findIndex((root) => isInside(path, root));
    return index < 0 ? path : `${index}:${path.slice(childPath(this.roots[index], "").length)}`;
  }

  private digestOf(subject: string): string {
    if (subject.startsWith(IMPORT)) return this.describe(this.host.resolve(subject.slice(IMPORT.length)));
    if (subject.startsWith(TARGET)) return String(this.host.isTarget(subject.slice(TARGET.length)));
    const [, index, path] = /^(?:(\d+):)?(.*)$/s.exec(subject.slice(SOURCE.length))!;
    const root = index === undefined ? undefined : this.roots[Number(index)];
    const { text, problem } = this.host.files.source(root === undefined ? path : childPath(root, path));
    return createHash("sha256").update(`${problem}\0`).update(text).digest("base64").slice(0, DIGEST_CHARACTERS);
  }
}
