import { Graph } from "../../../daemon/graph/graph";
import { Handle, memoize, memoizeByData, memoizeByName, memoizeByPair } from "../../../daemon/graph/memoize";
import { Input } from "../../../daemon/graph/query";

const graph = new Graph();

class Subject extends Handle {
  get graph() {
    return graph;
  }
  get key() {
    return "subject";
  }
}

test.each([7, undefined])("the constant %s is computed once, however it is asked for", (value) => {
  const compute = jest.fn(() => value);
  const [whole, byName] = [memoize({ name: "whole", compute }), memoizeByName({ name: "by name", compute })];
  const subject = new Subject();
  const answers = [whole(subject), whole(subject), whole.query(subject).get(), whole(subject)];
  expect([...answers, byName(subject, "a"), byName(subject, "a")]).toEqual(Array(6).fill(value));
  expect(compute).toHaveBeenCalledTimes(2);
});

test("what read an input is no constant, though it read it through another query", () => {
  const input = new Input(graph, "input", 1);
  const inner = memoize({ name: "inner", compute: () => input.get() });
  const outer = memoizeByName({ name: "outer", compute: (subject, name) => name + inner(subject) });
  const subject = new Subject();
  expect(outer(subject, "a")).toBe("a1");
  input.set(2);
  expect(outer(subject, "a")).toBe("a2");
});

test("a handle does not get the answer for an earlier one with the same key", () => {
  const byPair = memoizeByPair({ name: "pair", compute: (_, other) => other });
  const byData = memoizeByData({ name: "data", compute: (_, { other }) => other });
  const [subject, first, second] = [new Subject(), new Subject(), new Subject()];
  for (const other of [first, second, first]) {
    expect(byPair(subject, other)).toBe(other);
    expect(byData(subject, { other }, "one label")).toBe(other);
  }
});

test("equal data shares one query", () => {
  const compute = jest.fn((_, { items }) => items.length);
  const byData = memoizeByData({ name: "data", compute });
  const subject = new Subject();
  expect([[1], [1, 2], [1], [1, 2]].map((items) => byData(subject, { items }, ""))).toEqual([1, 2, 1, 2]);
  expect(compute).toHaveBeenCalledTimes(2);
});
