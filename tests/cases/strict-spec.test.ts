// `--strict-spec` only adds reports: over every case, it changes no revealed type and takes no error away.
import { findCases } from "../support/case-files";
import { parseFindings } from "../support/findings";
import { inProject, PLAIN_FLAGS } from "../support/in-process";

/** The flag turns `empty-body` off, decides assertions in unannotated functions, and may put an ignore comment to use. */
const MAY_VANISH = ["empty-body", "assert-type", "unused-ignore"];

for (const { name, steps } of findCases(__dirname)) {
  const [{ files, args }] = steps;
  test(name, () =>
    inProject(files, async (workspace) => {
      const check = async (...flags) => {
        const others = args.filter((arg) => arg !== "--strict-spec");
        const { stdout } = await workspace.command(["batch", ...PLAIN_FLAGS, ...flags, ...others]);
        const found = parseFindings(stdout).filter(({ what }) => !MAY_VANISH.includes(what));
        return found.map(({ at, what }) => `${at} ${what}`);
      };
      const [plain, strict] = [await check(), await check("--strict-spec")];
      const revealed = (found) => found.filter((one) => one.includes(" reveals "));
      expect(revealed(strict)).toEqual(revealed(plain));
      expect(strict).toEqual(expect.arrayContaining(plain));
    }),
  );
}
