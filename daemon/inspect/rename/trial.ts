// Checks the project as it would be after a rename. That shows what no name does: an object that is passed for a
// library's protocol, a callback whose parameters must keep their names, or a library's rule about its fields.

import type { Module } from "../../modules/module";
import type { Span } from "../../syntax/tree";
import type { FileReport } from "../../workspace/result/report";
import type { Session } from "../../workspace/session";
import { textOf } from "../navigation/project";
import { refuse, shortPlace } from "./refusal";

export interface Replacement extends Span {
  readonly module: Module;
  readonly text: string;
}

/** `replacements` are in written order, and move no line. */
export function checkOutcome(session: Session, replacements: readonly Replacement[]): void {
  const keyOf = (path: string | undefined, { line, code }: FileReport["findings"][number]): string =>
    `${path}:${line}:${code}`;
  const before = new Set(
    session.findings().flatMap(({ path, findings }) => findings.map((finding) => keyOf(path, finding))),
  );
  const texts = new Map<string, string>();
  for (const { module, start, end, text } of replacements.toReversed()) {
    const old = texts.get(module.location.path) ?? textOf(module);
    texts.set(module.location.path, old.slice(0, start) + text + old.slice(end));
  }
  for (const { path, findings, text } of session.withTexts(texts, () => session.findings())) {
    const isNew = findings.find(
      (one) => one.severity === "error" && one.code !== "unused-ignore" && !before.has(keyOf(path, one)),
    );
    if (isNew) refuse(`it would cause an error at ${shortPlace(path ?? "", text, isNew.line)}: ${isNew.message}`);
  }
}
