// The answers of `inspect`, in dmypy's forms or as JSON.

import type { Answer, Insight } from "../../inspect/inspection";
import type { Mention } from "../../inspect/positions";
import type { LineWriter } from "../cell-locations";
import { withCell } from "./cells";
import { printable, printableJson } from "./terminal";

export interface InspectionStyle {
  readonly lineOf: LineWriter;
  readonly includeKind: boolean;
  readonly includeSpan: boolean;
}

export function inspectionText(answers: readonly Answer[], style: InspectionStyle): string {
  const lines = answers.flatMap(({ kind, range, insight }) => {
    const span = `${range.line}:${range.column}:${range.endLine}:${range.endColumn}`;
    const parts = [...(style.includeKind ? [kind] : []), ...(style.includeSpan ? [span] : [])];
    const prefix = parts.length > 0 && insight.show !== "references" ? `${parts.join(":")} -> ` : "";
    return factLines(insight, style.lineOf).map((line, index) => (index === 0 ? prefix : "") + printable(line));
  });
  return lines.join("\n");
}

function factLines(insight: Insight, lineOf: LineWriter): string[] {
  const place = (mention: Mention): string => {
    const { file, cell, line } = lineOf(mention.location, mention.line);
    return `${withCell(file, cell)}:${line}:${mention.column}:${mention.name}`;
  };
  const quoted = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(", ");
  switch (insight.show) {
    case "type":
      return [insight.isDescription ? insight.type : `"${insight.type}"`];
    case "attrs":
      return [
        `{${[...insight.attributes].map(([owner, names]) => `${quoted([owner])}: [${quoted(names)}]`).join(", ")}}`,
      ];
    case "definition":
      return [insight.mentions.map(place).join(", ")];
    case "references":
      return insight.mentions.map(place);
    case "doc": {
      const parts = insight.entries.flatMap(({ signature, docstring }) =>
        docstring ? [signature, docstring] : [signature],
      );
      return parts.join("\n\n").replaceAll("\t", "    ").split("\n");
    }
  }
}

/** One array on one line. */
export function inspectionJson(answers: readonly Answer[], lineOf: LineWriter): string {
  return printableJson(
    answers.map(({ kind, range: { line, column, endLine, endColumn }, insight }) => ({
      kind,
      line,
      column,
      end_line: endLine,
      end_column: endColumn,
      [insight.show]: factData(insight, lineOf),
    })),
  );
}

function factData(insight: Insight, lineOf: LineWriter): unknown {
  switch (insight.show) {
    case "type":
      return insight.type;
    case "attrs":
      return Object.fromEntries(insight.attributes);
    case "doc":
      return insight.entries.map(({ signature, docstring }) => ({ signature, docstring: docstring ?? null }));
    default:
      return insight.mentions.map(({ location, line, column, name }) => ({
        ...lineOf(location, line),
        column,
        name,
      }));
  }
}
