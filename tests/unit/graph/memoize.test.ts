import { Handle, memoize, memoizeByName } from "../../../daemon/graph/memoize";
import { Input } from "../../../daemon/graph/query";

class Subject extends Handle {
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
  const input = new Input("input", 1);
  const inner = memoize({ name: "inner", compute: () => input.get() });
  const outer = memoizeByName({ name: "outer", compute: (subject, name) => name + inner(subject) });
  const subject = new Subject();
  expect(outer(subject, "a")).toBe("a1");
  input.set(2);
  expect(outer(subject, "a")).toBe("a2");
});
