// Finds the place of what `JSON.parse` refused.

import { LineMap } from "./lines";

export interface JsonFault {
  readonly line: number | undefined;
  /** The line opens a merge conflict. */
  readonly isConflict: boolean;
  readonly isCutShort: boolean;
}

export function placeOfJsonFault(text: string, { message }: SyntaxError): JsonFault {
  const conflict = text.search(/^<{7}/m);
  // V8 gives a position with most faults. Of a stray token it quotes the text around it, ten characters each way.
  const position = /position (\d+)/.exec(message)?.[1];
  const around = /, \.\.\."(.{10})(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message);
  const offset = position ? Number(position) : around ? text.indexOf(around[1] + around[2]) + around[1].length : -1;
  const at = conflict >= 0 ? conflict : offset;
  return {
    line: at >= 0 ? new LineMap(text).lineOf(at) : undefined,
    isConflict: conflict >= 0,
    isCutShort: offset >= text.trimEnd().length || message.includes("end of JSON"),
  };
}
