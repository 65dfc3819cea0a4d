// Messages about `%` formatting, `str.format` and f-strings.

import { error } from "../message";

export const badFormat = error("str-format", (reason: string) => `not a valid format string: ${reason}`);
export const placeholderMismatch = error(
  "str-format",
  (placeholder: string, expected: string, actual: string) => `"${placeholder}" formats "${expected}", got "${actual}"`,
);
export const needsCharacter = error(
  "str-format",
  (placeholder: string) => `"${placeholder}" formats an int or exactly one character`,
);
export const missingValue = error(
  "str-format",
  (placeholder: string, number: number | undefined) =>
    `no value is given for ${number === undefined ? "" : `placeholder ${number}, `}"${placeholder}"`,
);
export const unusedValue = error("str-format", () => "the format string has no placeholder for one of the values");
export const needsMapping = error(
  "str-format",
  (actual: string, keys: string) => `named placeholders need a mapping with "${keys}" keys, got "${actual}"`,
);
export const numericFlag = error(
  "str-format",
  (placeholder: string) => `the sign, "#" and "0" flags of "${placeholder}" only suit numbers`,
);
export const bytesAsText = error(
  "str-bytes-safe",
  () => 'bytes are formatted as "b\'...\'"; decode them, or ask for the repr with "!r" or "%r"',
);
