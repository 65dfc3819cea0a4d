// Explains a recheck by the names along the chain of queries that led to it.

import { type Cell, Query } from "../graph/query";

export interface Cause {
  /** The file or folder that changed, or what else did, such as the targets. */
  readonly origin: string | undefined;
  /** From the first name that changed to the last. */
  readonly names: readonly string[];
}

/** `chain` runs from a unit's changed dependency back to an input. */
export function describeChain(chain: readonly Cell[]): Cause {
  const last = chain.at(-1);
  const names = chain.flatMap((cell) => (cell instanceof Query ? (nameOf(cell.subject) ?? []) : [])).reverse();
  return { origin: last && !(last instanceof Query) ? last.describe().key : undefined, names: [...new Set(names)] };
}

interface Subject {
  readonly fullName?: string;
  readonly handle?: Subject;
  readonly name?: string;
  readonly second?: unknown;
}

/** Subjects are handles, or a handle with a name. A module alone says no more than its file does. */
function nameOf(subject: unknown): string | undefined {
  if (typeof subject === "string") return `import ${subject}`;
  const { fullName, handle, second } = (subject ?? {}) as Subject;
  if (handle === undefined) return fullName;
  const owner = handle.fullName ?? handle.name;
  const isName = typeof second === "string" && !second.includes(".");
  return owner !== undefined && isName ? `${owner}.${second}` : handle.fullName;
}
