import { parseModule } from "../../../daemon/syntax/parser";
import { forEachChild } from "../../../daemon/syntax/walk";
import { packedTypeshed } from "../../../stubs/typeshed";

function outline(text, defersDefinitions) {
  const nodes = [];
  const visit = (node) => {
    nodes.push(`${node.kind}@${node.start} ${node.headerEnd} ${node.isAsync} ${node.isGenerator}`);
    forEachChild(node, visit);
  };
  parseModule(text, { pythonVersion: [3, 14], isStub: true, defersDefinitions }).body.forEach(visit);
  return nodes.join();
}

test("deferring definitions changes no tree of the packed typeshed", () => {
  const typeshed = packedTypeshed();
  const files = typeshed.files().filter((file) => file.endsWith(".pyi"));
  expect(files.length).toBeGreaterThan(500);
  const differing = files.filter((file) => outline(typeshed.read(file), true) !== outline(typeshed.read(file), false));
  expect(differing).toEqual([]);
});
