// Turns a docstring into Markdown. It may be plain text, Markdown, reStructuredText, or in Google's or NumPy's style.

const FENCE = /^\s*(?:```|~~~)/;
const UNDERLINE = /^\s*([-=~^])\1{2,}\s*$/;
const DIRECTIVE = /^\.\. ([\w-]+)::\s*(.*)$/;
const FIELD = /^:(\w+)(?: +([^:]+))?:(?:\s+(.*))?$/;
const SECTION =
  /^(?:Arg(?:ument)?s|(?:Keyword|Other) (?:Arg(?:ument)?s|Parameters)|Param(?:eter)?s|Attributes|Returns?|Yields?|Raises|Warns|Examples?|Notes?|Warnings?|See [Aa]lso|Todo):$/;
/** `name (type): text` in a section of Google's, and `name : type` in one of NumPy's. */
const ENTRY = /^(\*{0,2}[\w.]+(?:, \w+)*)( \([^)]*\))? ?:(?:\s+(.*))?$/;
const BULLET = /^(?:[-*+]|\d+[.)])\s/;

/** `text` is dedented. */
export function docstringMarkdown(text: string): string {
  const lines = text.replaceAll("\t", "    ").split("\n");
  const output: string[] = [];
  let isInSection = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index].trim();
    const indent = indentOf(lines[index]);
    const [, directive, argument] = DIRECTIVE.exec(line) ?? [];
    const takeWhile = (keeps: (next: string) => boolean): string[] => {
      const first = index + 1;
      while (index + 1 < lines.length && keeps(lines[index + 1])) index++;
      return lines.slice(first, index + 1);
    };
    const takeIndented = (): string[] => takeWhile((next) => next.trim() === "" || indentOf(next) > indent);
    if (FENCE.test(line)) {
      output.push(
        ...fenced(
          takeWhile((next) => !FENCE.test(next)),
          /\w+/.exec(line)?.[0] ?? "",
        ),
      );
      index++;
    } else if (line.startsWith(">>>")) {
      output.push(...fenced([lines[index], ...takeWhile((next) => next.trim() !== "")], "python"));
    } else if (/^(?:code|code-block|sourcecode|doctest)$/.test(directive ?? "")) {
      output.push(
        ...fenced(
          takeIndented().filter((next) => !/^\s*:[\w-]+:/.test(next)),
          argument || "python",
        ),
      );
    } else if (directive !== undefined) {
      output.push("", `**${directive[0].toUpperCase()}${directive.slice(1)}** ${inline(argument)}`.trimEnd());
    } else if (line.endsWith("::")) {
      output.push(inline(line.replace(/(?:^|\s)::$|:$/, "")), ...fenced(takeIndented(), "python"));
    } else if (SECTION.test(line) || (line !== "" && UNDERLINE.test(lines[index + 1] ?? ""))) {
      if (!SECTION.test(line)) index++;
      output.push("", `**${inline(line.replace(/:$/, ""))}**`, "");
      isInSection = true;
    } else if (!UNDERLINE.test(line)) output.push(proseLine(line, indent, isInSection));
  }
  return output
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** Indentation is dropped, since four spaces would make code of it. */
function proseLine(line: string, indent: number, isInSection: boolean): string {
  const [, field, subject, description = ""] = FIELD.exec(line) ?? [];
  if (field !== undefined) {
    const label = /^(?:param|parameter|arg|key|keyword)$/.test(field) && subject ? [] : [`*${field}*`];
    return `- ${[...label, ...(subject ? [`\`${subject}\``] : [])].join(" ")}: ${inline(description)}`.trimEnd();
  }
  const [, name, type = "", text = ""] = (isInSection && ENTRY.exec(line)) || [];
  if (name !== undefined) return `- \`${name}\`${inline(type)}: ${inline(text)}`.trimEnd();
  const bullet = BULLET.exec(line)?.[0];
  return bullet ? `${indent >= 4 ? "  " : ""}${bullet}${inline(line.slice(bullet.length))}` : inline(line);
}

function indentOf(line: string): number {
  return line.search(/\S|$/);
}

function fenced(lines: readonly string[], language: string): string[] {
  const written = lines.filter((line) => line.trim() !== "");
  if (written.length === 0) return [""];
  const margin = Math.min(...written.map(indentOf));
  const code = lines.map((line) => line.slice(margin)).join("\n");
  return ["", `\`\`\`${language}`, code.replace(/^\n+|\s+$/g, ""), "```", ""];
}

/** Roles become code, and what Markdown would swallow is escaped. */
function inline(text: string): string {
  const spans =
    /``(.+?)``|(?::[\w-]+)+:`([^`]+)`|`([^`<]+?) *<(\w+:[^>]+)>`_+|(`[^`]+`|<?\bhttps?:\/\/\S+)|([^`:h]+|.)/g;
  let plain = "";
  let result = "";
  for (const [, literal, role, label, address, kept, other] of text.matchAll(spans)) {
    if (other !== undefined) {
      plain += other;
      continue;
    }
    const code = literal ?? role?.replace(/\s*<.*>$/, "").replace(/^~(?:.*\.)?|^[.!]/, "");
    result += escaped(plain) + (kept ?? (code === undefined ? `[${label}](${address})` : `\`${code}\``));
    plain = "";
  }
  return result + escaped(plain);
}

function escaped(text: string): string {
  const emphasisOrSpecial = /((?<![\w*])(\*{1,2})(?=\w)[^*]*[^\s*]\2(?![\w*]))|[<*]|\b_+|_+\b/g;
  return text.replace(emphasisOrSpecial, (found, emphasis?: string) => emphasis ?? found.replace(/./g, "\\$&"));
}
