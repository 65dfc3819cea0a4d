import fc from "fast-check";
import { NONE } from "../../../daemon/graph/edges";
import { Graph } from "../../../daemon/graph/graph";
import { Input, Query } from "../../../daemon/graph/query";

const graph = new Graph();

function counted(name, compute) {
  const run = () => {
    query.runs++;
    return compute();
  };
  const query = new Query(graph, { name, key: () => name, compute: run }, undefined);
  query.runs = 0;
  return query;
}

test("an equal value cuts an edit off", () => {
  const text = new Input(graph, "text", "ab");
  const length = counted("length", () => text.get().length);
  const doubled = counted("doubled", () => 2 * length.get());
  expect(doubled.get()).toBe(4);
  text.set("cd");
  expect([doubled.get(), length.runs, doubled.runs]).toEqual([4, 2, 1]);
  text.set("cde");
  expect([doubled.get(), doubled.runs]).toEqual([6, 2]);
});

test("a dependency that is no longer read no longer counts", () => {
  const [useLeft, left] = [new Input(graph, "switch", true), new Input(graph, "left", 1)];
  const chosen = counted("chosen", () => (useLeft.get() ? left.get() : 0));
  chosen.get();
  useLeft.set(false);
  chosen.get();
  left.set(2);
  expect([chosen.get(), chosen.runs, left.firstReader]).toEqual([0, 2, NONE]);
});

test("a failure reaches each reader, and ends with its cause", () => {
  const divisor = new Input(graph, "divisor", 0);
  const quotient = counted("quotient", () => 6n / BigInt(divisor.get()));
  const shown = counted("shown", () => `${quotient.get()}`);
  expect(() => shown.get()).toThrow("Division by zero");
  divisor.set(2);
  expect(shown.get()).toBe("3");
});

test("a chain far longer than the call stack is computed and updated", () => {
  const start = new Input(graph, "start", 0);
  const chain = [start];
  for (let index = 1; index <= 50_000; index++) chain.push(counted(`link ${index}`, () => chain[index - 1].get() + 1));
  expect(chain.at(-1).get()).toBe(50_000);
  start.set(1);
  expect(chain.at(-1).get()).toBe(50_001);
});

/** Each node reads the nodes that its input lists, and what it has read so far decides whether it reads on. */
function network(edges) {
  const inputs = edges.map((targets, index) => new Input(graph, `edges ${index}`, targets));
  const kind = {
    name: "node",
    key: String,
    onCycle: () => 1,
    compute: (index) =>
      inputs[index].get().reduce((sum, next) => (sum % 5 === 4 ? sum : (sum * 3 + nodes[next].get()) % 11), index),
  };
  const nodes = edges.map((_, index) => new Query(graph, kind, index));
  return { inputs, nodes };
}

test("with cycles, values depend neither on the order of reads nor on earlier edits", () => {
  const node = fc.nat(6);
  const targets = fc.array(node, { maxLength: 3 });
  const steps = fc.array(fc.tuple(node, targets, fc.array(node, { maxLength: 7 })), { maxLength: 8 });
  const property = fc.property(fc.array(targets, { minLength: 7, maxLength: 7 }), steps, (first, edits) => {
    const edges = [...first];
    const warm = network(edges);
    for (const [edited, next, reads] of edits) {
      edges[edited] = next;
      warm.inputs[edited].set(next);
      for (const index of reads) expect(warm.nodes[index].get()).toBe(network(edges).nodes[index].get());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
