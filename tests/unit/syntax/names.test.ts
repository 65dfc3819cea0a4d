import { isIdentifier } from "../../../daemon/syntax/identifiers";
import { parseModule } from "../../../daemon/syntax/parser";

test.each([
  ["_a1", true],
  ["größe", true],
  ["", false],
  ["1a", false],
  ["a-b", false],
  ["é-b", false],
  ["a\n", false],
])("whether %j is an identifier", (name, expected) => {
  expect(isIdentifier(name)).toBe(expected);
});

test("names and keywords stay right while the table of words grows, and after it starts afresh", () => {
  const names = Array.from({ length: 300_000 }, (_, index) => `n${index}`);
  const text = names.map((name) => `del ${name}\n`).join("");
  const { body, problems } = parseModule(text, { pythonVersion: [3, 14], isStub: false });
  expect(problems).toEqual([]);
  expect(body.filter(({ targets }, index) => targets[0].id === names[index])).toHaveLength(names.length);
});
