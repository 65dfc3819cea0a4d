// The parser's limits. Together they keep its recursion within Node's default stack.

/** As in CPython. */
export const MAX_BRACKET_DEPTH = 200;
/** As in CPython. */
export const MAX_BLOCK_DEPTH = 100;
/** Operators that nest to the right: prefixes, `**`, `lambda` and conditionals. Other chains have no limit. */
export const MAX_OPERATOR_DEPTH = 1500;
/** F-strings and format specifications inside each other, as in CPython. */
export const MAX_FORMAT_DEPTH = 150;
