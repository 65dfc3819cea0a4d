// How many cells of a terminal a text takes, for the daemon's excerpts and for the client's screen.

const WIDE_RANGES =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** The patterns with Unicode classes stand here so that they are built only when needed: each takes a millisecond. */
export function cellsOf(character: string): number {
  if (character < "\x7f") return 1;
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  return WIDE_RANGES.test(character) || /\p{Emoji_Presentation}/u.test(character) ? 2 : 1;
}

export function widthOf(characters: Iterable<string>): number {
  let width = 0;
  for (const character of characters) width += cellsOf(character);
  return width;
}
