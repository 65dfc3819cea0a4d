// A chain of tests over a large enum must not simplify all the remaining members at each step.
let members = 0;
jest.mock("../../../daemon/types/union", () => {
  const actual = jest.requireActual("../../../daemon/types/union");
  const simplifiedUnion = (env, types, options) => {
    members += types.length;
    return actual.simplifiedUnion(env, types, options);
  };
  return { ...actual, simplifiedUnion };
});
// An import would be loaded before the mock is set.
const { checkSource } = require("../../support/in-process");

const SIZE = 200;
const each = (line: (index: number) => string) => Array.from({ length: SIZE }, (_, index) => line(index)).join("");
const HEADER = `from enum import Enum
from typing import Literal, assert_never
class E(Enum):
${each((index) => `    M${index} = ${index}\n`)}
L = Literal[${each((index) => `"m${index}", `)}]
`;
/** It is sure to be counted. */
const CONTROL = `mixed = 1 if input() else ""\n`;
const matching = (pattern: (index: number) => string) =>
  `    match e:\n${each((index) => `        case ${pattern(index)}: return\n`)}`;

test.each([
  ["match on an enum", "E", matching((index) => `E.M${index}`)],
  ["match on literals", "L", matching((index) => `"m${index}"`)],
  ["is on an enum", "E", each((index) => `    if e is E.M${index}: return\n`)],
  ["== on an enum", "E", each((index) => `    if e == E.M${index}: return\n`)],
  ["== on literals", "L", each((index) => `    if e == "m${index}": return\n`)],
])("%s takes work in proportion to its members", async (_, type, body) => {
  members = 0;
  const { stdout } = await checkSource(`${HEADER}def f(e: ${type}) -> None:\n${body}    assert_never(e)\n${CONTROL}`);
  expect(stdout).not.toContain("error:");
  expect(members).toBeGreaterThan(0);
  expect(members).toBeLessThan(10 * SIZE);
});
