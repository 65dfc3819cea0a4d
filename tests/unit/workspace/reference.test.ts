// Holds docs/configuration.md against the table of settings. `UPDATE_DOCS=1` rewrites that part of the page.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shownFlags } from "../../../daemon/commands/flags/flag-table";
import { STRICT, STRICT_SPEC, STRICT_SPEC_CODES } from "../../../daemon/workspace/options/layers";
import { flagForKey, inverseKey, keyOf } from "../../../daemon/workspace/options/spelling";
import { SETTING_NAMES, SETTINGS } from "../../../daemon/workspace/options/table";

const PAGE = join(__dirname, "../../../docs/configuration.md");
const GENERATED = /(?<=<!-- settings -->\n).*(?=<!-- \/settings -->)/s;

/** The formatter aligns tables. */
const unpadded = (text) =>
  text
    .replace(/ *\| */g, "|")
    .replace(/-{3,}/g, "---")
    .trim();
const code = (text) => `\`${text.replaceAll("|", "\\|")}\``;
const inScope = (scope) => SETTING_NAMES.filter((name) => SETTINGS[name].scope === scope);
const keys = (names) => names.map((name) => code(keyOf(name))).join(", ");
const presetFlags = (layer) =>
  Object.entries(layer)
    .map(([name, isOn]) => code(flagForKey(isOn ? keyOf(name) : inverseKey(keyOf(name)))))
    .join(", ");
const presetCodes = (state) =>
  Object.keys(STRICT_SPEC_CODES)
    .filter((name) => STRICT_SPEC_CODES[name] === state)
    .map(code)
    .join(", ");

function table(title, scope) {
  const rows = inScope(scope).map((name) => {
    const { placeholder, help, initial, isFlagOnly, isOurs } = SETTINGS[name];
    const flags = shownFlags(name).map((flag) => code(placeholder ? `${flag} ${placeholder}` : flag));
    const shownDefault = initial === true || typeof initial === "string" ? ` (default: ${initial})` : "";
    return `| ${isFlagOnly ? "" : keys([name])} | ${flags.join(", ")} | ${help}${shownDefault}${isOurs ? " (not in mypy)" : ""} |\n`;
  });
  return `### ${title}\n\n| Key | Flag | Meaning |\n|---|---|---|\n${rows.join("")}\n`;
}

const reference = `${table("Choosing files", "targets")}${table("For the whole check", "program")}${table("Per module", "module")}\
\`--strict\` stands for ${presetFlags(STRICT)}.

\`--strict-spec\` stands for ${presetFlags(STRICT_SPEC)}. It turns on the codes for rules of the specification that mypy \
lacks, and ${presetCodes(true)}. It turns off ${presetCodes(false)}.

${table("Reporting and running", "display")}\
### Accepted for mypy's sake

Without effect: ${keys(inScope("inert"))}.

With a note where they would change anything: ${keys(inScope("unsupported"))}.
`;

test("the reference lists every setting as the code has it", () => {
  if (process.env.UPDATE_DOCS)
    writeFileSync(
      PAGE,
      readFileSync(PAGE, "utf8").replace(GENERATED, () => reference),
    );
  expect(unpadded(GENERATED.exec(readFileSync(PAGE, "utf8"))[0])).toBe(unpadded(reference));
});
