import { closestIndexed, closestName, indexNames } from "../../daemon/diagnostics/closest-name";

test.each([
  ["itmes", ["items", "keys", "values"], "items"],
  ["Items", ["item", "items"], "items"],
  ["colour", ["collar", "color", "colours"], "color"],
  ["get_usr_nme", ["get_user", "get_user_name"], "get_user_name"],
  ["same", ["same"], undefined],
  ["ab", ["ac", "abc"], undefined],
  ["length", ["size", "count"], undefined],
])("%s among %j", (name, candidates, expected) => {
  expect(closestName(name, candidates)).toBe(expected);
});

function entriesRead(name, size) {
  let reads = 0;
  const index = new Proxy(indexNames(Array.from({ length: size }, (_, number) => `field_${number}`)), {
    get(entries, key) {
      reads++;
      return entries[key];
    },
  });
  closestIndexed(name, [index]);
  return reads;
}

test.each(["feild_17", "nothing_like_it"])("a guess for %s reads a sliver of a large index", (name) => {
  expect(entriesRead(name, 100_000)).toBeLessThan(3_000);
});
