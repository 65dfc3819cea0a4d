// The build's rewrite of loops must not change what code does.
import { rewriteAlone } from "../../.scripts/index-arrays.cjs";

const PATH = "/project/daemon/checker/rule.ts";
const run = (code) => new Function(code)();

test.each([
  "const seen = []; for (const x of [1, 2, 3]) { if (x === 2) continue; seen.push(x); } return seen;",
  "const seen = []; for (const [k, v] of new Map([[1, 2], [3, 4]])) seen.push(k + v); return seen;",
  "const list = [1]; for (const x of list) if (x < 4) list.push(x + 1); return list;",
  "const set = new Set([1]); for (const x of set) if (x < 4) set.add(x + 1); return [...set];",
  "const calls = []; for (const x of 'ab') calls.push(() => x); return calls.map((call) => call());",
  "let n = 0; outer: for (const a of [1, 2]) for (const b of [1, 2]) { if (b > a) continue outer; n += b; } return n;",
  "const [a, , b = 7, [c] = [8]] = new Set([1, 2]); return [a, b, c];",
  "return [1, 2].flatMap((x, index) => (index ? [[x], x] : x));",
])("%s", (code) => {
  const source = `function test() { ${code} }`;
  const rewritten = rewriteAlone(source, PATH);
  expect(rewritten).not.toContain(source);
  expect(run(`${rewritten}; return test();`)).toEqual(run(code));
});

test("a generator is refused", () => {
  expect(() => rewriteAlone("function* items() {}", PATH)).toThrow("holds a generator");
});
