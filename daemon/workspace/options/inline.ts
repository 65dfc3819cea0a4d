// Reads a file's `# mypy:` comments.

import { bareWord, readEntry, type SettingValue } from "./entries";
import { SETTINGS, type SettingsLayer } from "./table";

export interface InlineSettings {
  readonly layer: SettingsLayer;
  readonly problems: readonly { readonly line: number; readonly message: string }[];
}

const PREFIX = "# mypy: ";

/** Undefined for a file without such comments, as most are. */
export function readInlineSettings(text: string): InlineSettings | undefined {
  if (!text.includes(PREFIX)) return undefined;
  const layer: Record<string, SettingValue> = {};
  const problems: { line: number; message: string }[] = [];
  text.split("\n").forEach((row, index) => {
    if (!row.startsWith(PREFIX)) return;
    const complain = (message: string): number => problems.push({ line: index + 1, message });
    const { items, isQuoteOpen } = splitItems(row.slice(PREFIX.length));
    if (isQuoteOpen) complain('a quote in this "# mypy:" comment is never closed');
    for (const item of items) {
      const problem = applyItem(item, layer);
      if (problem !== undefined) complain(problem);
    }
  });
  return { layer, problems };
}

function applyItem(item: string, layer: Record<string, SettingValue>): string | undefined {
  const equals = item.indexOf("=");
  const key = (equals < 0 ? item : item.slice(0, equals)).trim().replaceAll("-", "_").toLowerCase();
  const entry = readEntry(key, equals < 0 ? "true" : item.slice(equals + 1).trim(), bareWord);
  if (entry.name === undefined) return entry.problem;
  const { name, value } = entry;
  if (name === "pythonVersion" || name === "strict") return `"${key}" cannot be set in a comment; use the config file`;
  // Like mypy, pass over the other settings that hold for a whole check.
  if (SETTINGS[name].scope !== "module") return undefined;
  const earlier = layer[name];
  const isCodeList = name === "enableErrorCode" || name === "disableErrorCode";
  layer[name] = isCodeList && Array.isArray(earlier) ? earlier.concat(value) : value;
  return entry.problem;
}

/** Splits at commas outside double quotes, and drops the quotes. An item with an open quote is left out. */
function splitItems(comment: string): { items: string[]; isQuoteOpen: boolean } {
  const items = [""];
  let isQuoteOpen = false;
  for (const character of comment) {
    if (character === '"') isQuoteOpen = !isQuoteOpen;
    else if (character === "," && !isQuoteOpen) items.push("");
    else items[items.length - 1] += character;
  }
  if (isQuoteOpen) items.pop();
  return { items: items.filter((item) => item.trim() !== ""), isQuoteOpen };
}
