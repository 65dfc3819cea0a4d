import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dropBodies } from "../../../daemon/modules/drop-bodies";
import { FunctionNode } from "../../../daemon/syntax/function-node";
import type { AnyNode } from "../../../daemon/syntax/tree";
import { forEachChild } from "../../../daemon/syntax/walk";
import { Workspace } from "../../../daemon/workspace/workspace";
import { Scratch } from "../../support/scratch";

const MAIN = `import lib

class Cart:
    def __init__(self) -> None:
        self.count = lib.size()

    def total(self):
        # type: () -> int
        items = []
        items.append(lib.size())
        last = items[0]  # type: int
        return last + self.count

def outer() -> int:
    def inner() -> int:
        return lib.size()
    return inner()

def short() -> int: return lib.size()

def late() -> int:
    import lib as again
    return again.size()

def plain() -> int:
\treturn (lib
.size())`;

let scratch: Scratch;
afterEach(() => scratch.remove());

const request = () => ({ cwd: scratch.folder, env: scratch.env, flags: { sitePackages: false }, paths: ["."] });

function functionsIn(node: AnyNode): FunctionNode[] {
  const found: FunctionNode[] = [];
  if (node instanceof FunctionNode) found.push(node);
  else forEachChild(node, (child) => found.push(...functionsIn(child)));
  return found;
}

test("a function whose body was dropped is rechecked as a cold check does", () => {
  scratch = new Scratch({ "main.py": MAIN, "lib.py": "def size() -> int: ...\n" });
  const workspace = new Workspace();
  workspace.check(request());
  const main = workspace.warmSessions()[0].projectModules()[1];
  dropBodies(main);
  const dropped = main.outline.body.flatMap(functionsIn).filter(({ isDropped }) => isDropped);
  expect(dropped.map(({ name }) => name.id)).toEqual(["total", "plain"]);
  scratch.write({ "lib.py": "def size() -> str: ...\n" });
  const { files } = workspace.check(request());
  expect(files.at(-1)!.findings.map(({ line }) => line)).toEqual([11, 12, 16, 19, 23, 26]);
  expect(files).toEqual(new Workspace().check(request()).files);
});

test("a check that tracks nothing reads a dropped function's locals from its new nodes", () => {
  scratch = new Scratch({ "main.py": "def f() -> int:\n    count = 1\n    return count\n" });
  const workspace = new Workspace();
  workspace.tracking = "nothing";
  workspace.check(request());
  const [main] = workspace.warmSessions()[0].projectModules();
  dropBodies(main);
  const f = main.scope.handleOf(main.outline.bindings.children[0]);
  expect(f.symbol("count").declarations[0].statement).toBe(f.code.body[0]);
});

test("each body of the cases comes back as it was", () => {
  const cases = join(__dirname, "../../cases");
  const paths = (readdirSync(cases, { recursive: true }) as string[]).filter((path) => path.endsWith(".py"));
  scratch = new Scratch(
    Object.fromEntries(paths.map((path, index) => [`m${index}.py`, readFileSync(join(cases, path))])),
  );
  let count = 0;
  for (const module of new Workspace().open(request()).session.projectModules()) {
    const functions = module.outline.body.flatMap(functionsIn);
    const bodies = functions.map(({ body }) => body);
    dropBodies(module);
    count += functions.filter(({ isDropped }) => isDropped).length;
    expect(functions.map(({ body }) => body)).toEqual(bodies);
  }
  expect(count).toBeGreaterThan(200);
});
