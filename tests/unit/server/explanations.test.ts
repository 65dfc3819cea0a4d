// Runs the examples of every error code, and holds docs/error-codes.md against them.
// `UPDATE_DOCS=1 npx jest tests/unit/server/explanations` writes that page.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type CodeInfo, ERROR_CODES, type ErrorCode } from "../../../daemon/diagnostics/codes";
import { LIBRARY_EXPLANATIONS } from "../../../daemon/diagnostics/explanations/libraries";
import { ALL_CODES, explanationOf, flagsFor } from "../../../daemon/diagnostics/explanations/lookup";
import { summarize } from "../../support/findings";
import { checkSource, inProject } from "../../support/in-process";

const PAGE = join(__dirname, "../../../docs/error-codes.md");
const parentOf = (code: ErrorCode) => (ERROR_CODES[code] as CodeInfo).parent;

const WITHOUT_EXAMPLE = ["internal", "maybe-unrecognized-str-typeform", ...Object.keys(LIBRARY_EXPLANATIONS)];

test.each(ALL_CODES.filter((code) => !WITHOUT_EXAMPLE.includes(code)))(
  "the examples of %s fail and pass",
  async (code) => {
    const { failing, corrected } = explanationOf(code);
    const check = async (source?: string) => (await checkSource(`${source}\n`, flagsFor(code))).stdout;
    const reported = code === "import" ? "import-not-found" : code;
    expect(await check(failing)).toContain(`  [${reported}]`);
    const mended = await check(corrected);
    expect(mended).not.toContain(`[${reported}]`);
    expect(summarize(mended).filter((finding) => !finding.includes(" reveals "))).toEqual([]);
  },
);

test("explain prints one code, or lists all", () =>
  inProject({}, async (workspace) => {
    const { stdout } = await workspace.command(["explain", "[unreachable]"]);
    expect(stdout).toMatch(/^\[unreachable\] .*--warn-unreachable.*This fails:.*name: str\).*This passes:.*\| None/s);
    expect((await workspace.command(["explain"])).stdout.trim().split("\n")).toHaveLength(ALL_CODES.length);
  }));

function section(code: ErrorCode): string {
  const { summary, advice, failing, corrected } = explanationOf(code);
  const flags = flagsFor(code).map((flag) => ` Reported under \`${flag}\`.`);
  const parent = parentOf(code) ? ` Covered by \`${parentOf(code)}\`.` : "";
  const examples = failing
    ? `\n\`\`\`python\n# Fails\n${failing}\n\`\`\`\n\n\`\`\`python\n# Passes\n${corrected}\n\`\`\`\n`
    : "";
  return `## ${code}\n\n${summary}. ${advice}${flags.join("")}${parent}\n${examples}`;
}

test("docs/error-codes.md is current", () => {
  const head = `# Error codes

\`simmer explain CODE\` prints the same text. \`# type: ignore[CODE]\` hides a code on one line, and
\`--disable-error-code CODE\` everywhere. This page is generated from \`daemon/diagnostics/explanations/\` by
\`UPDATE_DOCS=1 npx jest tests/unit/server/explanations\`.
`;
  const page = [head, ...ALL_CODES.map(section)].join("\n");
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, page);
  expect(readFileSync(PAGE, "utf8")).toBe(page);
});
