import { PROTOCOL_VERSION } from "../../../protocol/messages";
import { PLAIN_FLAGS } from "../../support/findings";
import { Scratch } from "../../support/scratch";

// The checker has no bug to call on, so one is planted: a unit whose name says so fails.
jest.mock("../../../daemon/checker/statements/jumps", () => ({
  checkJumps(_, unit) {
    const descend = () => descend() + 1;
    if (unit.name === "too_deep") descend();
    if (unit.name === "buggy") throw new Error("planted");
  },
}));
// An import would be loaded before the mock is set.
const { Service } = require("../../../daemon/commands/service");

let scratch: Scratch;
let service: InstanceType<typeof Service>;
beforeEach(() => {
  scratch = new Scratch();
  service = new Service();
});
afterEach(() => scratch.remove());

function check(source: string, env = {}, ...flags: string[]) {
  scratch.write({ "a.py": source });
  return service.execute({
    protocol: PROTOCOL_VERSION,
    program: "simmer",
    command: "check",
    args: [...PLAIN_FLAGS, ...flags, "a.py"],
    cwd: scratch.folder,
    env: { ...scratch.env, ...env },
    columns: null,
    stdin: null,
  });
}

test("each request decides for itself whether a warm fault shows its stack", async () => {
  const source = "def buggy() -> None: ...\n";
  const plain = (await check(source)).reply;
  expect(plain).toMatchObject({ stdout: expect.stringContaining("planted  [internal]"), status: 2 });
  expect(plain.stdout).not.toContain("checkJumps");
  expect((await check(source, { SIMMER_TRACEBACK: "1" })).reply.stdout).toMatch(/note: +at .*checkJumps/);
  expect((await check(source, {}, "--show-traceback")).reply.stdout).toMatch(/note: +at .*checkJumps/);
  expect((await check(source)).reply).toEqual(plain);
});

test("a stack overflow is known by what was thrown, whatever the report says", async () => {
  expect((await check("def too_deep() -> None: ...\n")).ranOutOfStack).toBe(true);
  expect((await check("def buggy() -> None: ...\n")).ranOutOfStack).toBe(false);
  const quoting = await check('reveal_type("Maximum call stack size exceeded")\n');
  expect(quoting).toMatchObject({ reply: { stdout: expect.stringContaining("Maximum call") }, ranOutOfStack: false });
});

test("SIMMER_TRACE lists the matching queries of its own request, and what made each run again", async () => {
  const source = (value: number) => `def f() -> int:\n    return ${value}\ndef g() -> None: ...\n`;
  const traced = async (value: number, env = {}) => (await check(source(value), env)).reply.stderr;
  const units = { SIMMER_TRACE: "^unit .*[fg]$" };
  expect(await traced(1, units)).toMatch(/^trace: \[2\] unit \S*f\ntrace: \[2\] unit \S*g\n$/);
  expect(await traced(2, units)).toMatch(/^trace: \[2\] unit \S*f <- .*f\n$/);
  expect(await traced(3)).toBe("");
  expect(await traced(3, { SIMMER_TRACE: "(" })).toMatch(/^simmer: error: SIMMER_TRACE: .*\n$/);
});
