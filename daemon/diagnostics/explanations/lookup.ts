// Finds a code's explanation. The type of the table makes sure that every code has one.

import { ERROR_CODES, type ErrorCode } from "../codes";
import { ANNOTATION_EXPLANATIONS } from "./annotations";
import { CLASS_EXPLANATIONS } from "./classes";
import type { Explanation } from "./explanation";
import { EXPRESSION_EXPLANATIONS } from "./expressions";
import { FLOW_EXPLANATIONS } from "./flow";
import { FUNCTION_EXPLANATIONS } from "./functions";
import { LIBRARY_EXPLANATIONS } from "./libraries";
import { MODULE_EXPLANATIONS } from "./modules";
import { MYPYC_EXPLANATIONS } from "./mypyc";
import { SPECIFICATION_EXPLANATIONS } from "./specification";

const EXPLANATIONS: Record<ErrorCode, Explanation> = {
  ...ANNOTATION_EXPLANATIONS,
  ...CLASS_EXPLANATIONS,
  ...EXPRESSION_EXPLANATIONS,
  ...FLOW_EXPLANATIONS,
  ...FUNCTION_EXPLANATIONS,
  ...LIBRARY_EXPLANATIONS,
  ...MODULE_EXPLANATIONS,
  ...MYPYC_EXPLANATIONS,
  ...SPECIFICATION_EXPLANATIONS,
};

export const ALL_CODES: readonly ErrorCode[] = (Object.keys(ERROR_CODES) as ErrorCode[]).sort();

export function explanationOf(code: ErrorCode): Explanation & { readonly corrected: string | undefined } {
  const { failing, fix } = EXPLANATIONS[code];
  return { ...EXPLANATIONS[code], corrected: fix && failing?.replace(fix[0], () => fix[1]) };
}

/** What it takes for the code to be reported. */
export function flagsFor(code: ErrorCode): string[] {
  const { flag } = EXPLANATIONS[code];
  if (flag !== undefined) return [flag];
  const { enabled } = ERROR_CODES[code];
  if (enabled === "default") return [];
  return [enabled === "opt-in" ? `--enable-error-code=${code}` : "--strict-spec"];
}
