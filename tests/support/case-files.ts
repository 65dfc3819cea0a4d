// Reads the cases under tests/cases/. tests/README.md describes their form.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Want {
  /** `file:line`. */
  readonly at: string;
  /** An error code, or `reveals TYPE`. */
  readonly what: string;
  /** Text that the message or one of its notes must hold. */
  readonly saying: string | undefined;
}

export interface Step {
  /** What this step writes or deletes, without the directives. */
  readonly files: Record<string, string | null>;
  readonly args: readonly string[];
  readonly wants: readonly Want[];
  readonly rechecked: readonly string[] | undefined;
}

export interface Case {
  readonly name: string;
  readonly isKnownWrong: boolean;
  readonly steps: readonly Step[];
  /** Further environment variables. */
  readonly env?: Readonly<Record<string, string>>;
}

interface Directive {
  readonly name: string;
  readonly value: string;
  readonly at: string;
}

const DIRECTIVE = /(?: *# (want|flags|targets|rechecked|delete|known-wrong)(?:@([\d,]+))?:)/;
/** `lib.2.py` replaces `lib.py` in step 2. */
const STEP_SUFFIX = /\.(\d+)(\.\w+)$/;

function directivesOf(path: string, source: string, step: number): Directive[] {
  return source.split("\n").flatMap((line, index) => {
    const [, ...parts] = line.split(DIRECTIVE);
    const found: Directive[] = [];
    for (let part = 0; part < parts.length; part += 3) {
      const [name, steps, value] = parts.slice(part, part + 3);
      if (steps !== undefined && !steps.split(",").includes(String(step))) continue;
      found.push({ name, value: value.trim(), at: `${path}:${index + 1}` });
    }
    return found;
  });
}

function withoutDirectives(source: string): string {
  return source.replace(new RegExp(`${DIRECTIVE.source}.*`, "g"), "");
}

function wantsOf({ at, value }: Directive): Want[] {
  if (value.startsWith("reveals ")) return [{ at, what: value, saying: undefined }];
  const [, codes, saying] = /^(.*?)(?: saying (.*))?$/.exec(value) ?? [];
  return codes.split(/[ ,]+/).map((what) => ({ at, what, saying }));
}

function readCase(name: string, sources: Record<string, string>): Case {
  const stepOf = (path: string) => Number(STEP_SUFFIX.exec(path)?.[1] ?? 1);
  const named = Object.values(sources).flatMap((source) => [...source.matchAll(new RegExp(DIRECTIVE, "g"))]);
  const stepCount = Math.max(
    ...Object.keys(sources).map(stepOf),
    ...named.flatMap((match) => (match[2] ?? "1").split(",").map(Number)),
  );
  const current = new Map<string, string>();
  const steps = Array.from({ length: stepCount }, (_, index): Step => {
    const files: Step["files"] = {};
    for (const [path, source] of Object.entries(sources).filter(([path]) => stepOf(path) === index + 1)) {
      current.set(path.replace(STEP_SUFFIX, "$2"), source);
      files[path.replace(STEP_SUFFIX, "$2")] = withoutDirectives(source);
    }
    const all = (name: string) =>
      [...current].flatMap(([path, text]) => directivesOf(path, text, index + 1)).filter((one) => one.name === name);
    const words = (name: string) => all(name).flatMap(({ value }) => value.split(/\s+/).filter(Boolean));
    for (const path of words("delete")) {
      current.delete(path);
      files[path] = null;
    }
    return {
      files,
      args: [...words("flags"), ...(all("targets").length > 0 ? words("targets") : ["main.py"])],
      wants: all("want").flatMap(wantsOf),
      rechecked: all("rechecked").length > 0 ? words("rechecked") : undefined,
    };
  });
  return { name, isKnownWrong: named.some((match) => match[1] === "known-wrong"), steps };
}

export function readFolder(folder: string, prefix = ""): Record<string, string> {
  const entries = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return Object.entries(readFolder(path, `${prefix}${entry.name}/`));
    return [[prefix + entry.name, readFileSync(path, "utf8")]];
  });
  return Object.fromEntries(entries);
}

/** A folder with a `main.py` is one case; in any other, each `.py` file is. */
export function findCases(folder: string, prefix = ""): Case[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    const name = prefix + entry.name;
    if (!entry.isDirectory()) {
      return name.endsWith(".py") ? [readCase(name, { "main.py": readFileSync(path, "utf8") })] : [];
    }
    return existsSync(join(path, "main.py")) ? [readCase(name, readFolder(path))] : findCases(path, `${name}/`);
  });
}
