// Reads a report in mypy's line format, and compares it with a case's expectations.
import type { Want } from "./case-files";

/** Keeps a check independent of the machine's Python and of any cache. */
export const PLAIN_FLAGS = ["--no-site-packages", "--python-version=3.13", "--cache-dir=/dev/null"];

const LINE = /^(.+?)(?::(\d+))?(?::\d+)*: (error|note): (.*?)(?: {2}\[([\w-]+)\])?$/;

export interface Found {
  readonly at: string;
  /** An error code, or `reveals TYPE`. */
  readonly what: string;
  /** The line as printed, with the notes after it. */
  text: string;
}

export function parseFindings(stdout: string): Found[] {
  const findings: Found[] = [];
  for (const text of stdout.split("\n")) {
    const [, file, line, severity, message, code] = LINE.exec(text) ?? [];
    const at = `${file}:${line ?? 0}`;
    const revealed = severity === "note" ? /^Revealed type is "(.*)"$/.exec(message) : null;
    const last = findings.at(-1);
    if (revealed) findings.push({ at, what: `reveals ${revealed[1]}`, text });
    else if (severity === "error") findings.push({ at, what: code ?? "none", text });
    else if (last?.at === at) last.text += `\n${text}`;
  }
  return findings;
}

/** Each finding as `file:line what`. */
export const summarize = (stdout: string): string[] => parseFindings(stdout).map(({ at, what }) => `${at} ${what}`);

export function differences(wants: readonly Want[], stdout: string): string[] {
  const findings = parseFindings(stdout);
  const meets = (found: Found, want: Want) =>
    found.at === want.at && found.what === want.what && found.text.includes(want.saying ?? "");
  const missing = wants.filter((want) => !findings.some((found) => meets(found, want)));
  const extra = findings.filter((found) => !wants.some((want) => meets(found, want)));
  return [
    ...missing.map(({ at, what, saying }) => `missing ${at}: ${what}${saying ? ` saying ${saying}` : ""}`),
    ...extra.map(({ text }) => `extra ${text}`),
  ];
}
