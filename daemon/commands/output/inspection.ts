// The answers of `inspect`, in dmypy's forms or as JSON.

import type { Answer, Fact } from "../../inspect/inspection";
import type { Mention } from "../../inspect/positions";
import type { PathWriter } from "../questions";
import { printable, printableJson } from "./terminal";

export interface InspectionStyle {
  readonly pathOf: PathWriter;
  readonly includeKind: boolean;
  readonly includeSpan: boolean;
}

export function inspectionText(answers: readonly Answer[], style: InspectionStyle): string {
  const lines = answers.flatMap(({ kind, range, fact }) => {
    const span = `${range.line}:${range.column}:${range.endLine}:${range.endColumn}`;
    const parts = [...(style.includeKind ? [kind] : []), ...(style.includeSpan ? [span] : [])];
    const prefix = parts.length > 0 && fact.show !== "references" ? `${parts.join(":")} -> ` : "";
    return factLines(fact, style.pathOf).map((line, index) => (index === 0 ? prefix : "") + printable(line));
  });
  return lines.join("\n");
}

function factLines(fact: Fact, pathOf: PathWriter): string[] {
  const place = ({ location, line, column, name }: Mention): string => `${pathOf(location)}:${line}:${column}:${name}`;
  const quoted = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(", ");
  switch (fact.show) {
    case "type":
      return [fact.isDescription ? fact.type : `"${fact.type}"`];
    case "attrs":
      return [`{${[...fact.attributes].map(([owner, names]) => `${quoted([owner])}: [${quoted(names)}]`).join(", ")}}`];
    case "definition":
      return [fact.mentions.map(place).join(", ")];
    case "references":
      return fact.mentions.map(place);
    case "doc": {
      const parts = fact.entries.flatMap(({ signature, docstring }) =>
        docstring ? [signature, docstring] : [signature],
      );
      return parts.join("\n\n").replaceAll("\t", "    ").split("\n");
    }
  }
}

/** One array on one line. */
export function inspectionJson(answers: readonly Answer[], pathOf: PathWriter): string {
  return printableJson(
    answers.map(({ kind, range: { line, column, endLine, endColumn }, fact }) => ({
      kind,
      line,
      column,
      end_line: endLine,
      end_column: endColumn,
      [fact.show]: factData(fact, pathOf),
    })),
  );
}

function factData(fact: Fact, pathOf: PathWriter): unknown {
  switch (fact.show) {
    case "type":
      return fact.type;
    case "attrs":
      return Object.fromEntries(fact.attributes);
    case "doc":
      return fact.entries.map(({ signature, docstring }) => ({ signature, docstring: docstring ?? null }));
    default:
      return fact.mentions.map(({ location, line, column, name }) => ({ file: pathOf(location), line, column, name }));
  }
}
