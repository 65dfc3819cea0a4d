// What Python takes for a name. A pattern with Unicode classes takes a millisecond to build, so ASCII goes without.

/** Where the name that begins at `start` ends: at `start` itself if none begins there. */
export function endOfIdentifier(text: string, start: number): number {
  const pattern = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

export function isIdentifier(name: string): boolean {
  return /^[ -~]*$/.test(name) ? /^[a-z_]\w*$/i.test(name) : endOfIdentifier(name, 0) === name.length;
}

/** `__name`, which Python mangles, so that a subclass's is another attribute. */
export function isPrivateName(name: string): boolean {
  return name.startsWith("__") && !name.endsWith("__");
}
