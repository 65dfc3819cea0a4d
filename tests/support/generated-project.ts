// Random small projects for property tests. Their modules import each other in cycles, and most of their types are
// inferred from one another.
import fc from "fast-check";

export const MODULES = ["a", "b", "c", "d"];

const module = fc.constantFrom(...MODULES);
const variable = fc.constantFrom("x", "y", "z");
const annotation = fc.oneof(
  fc.constantFrom("int", "str", "list[int]", "int | None", "Alias", '"Box"'),
  module.map((name) => `"${name}.Box"`),
);
const value = fc.oneof(
  fc.constantFrom("1", '""', "None", "[]", "[1]", "f()", "Box()", "Box().item", "len([])"),
  variable,
  fc
    .tuple(module, fc.oneof(variable, fc.constantFrom("f()", "Box()", "Box().item", "Box().get()")))
    .map((parts) => parts.join(".")),
);

const statement = fc.oneof(
  fc.tuple(variable, value).map(([name, given]) => `${name} = ${given}`),
  fc.tuple(variable, value).map(([name, given]) => `${name} = [${given}]`),
  fc.tuple(variable, annotation, value).map(([name, type, given]) => `${name}: ${type} = ${given}`),
  fc.tuple(variable, value).map(([name, given]) => `${name}.append(${given})`),
  fc
    .tuple(module, fc.constantFrom("x", "y", "f", "Box", "Alias", "*"))
    .map(([from, name]) => `from ${from} import ${name}`),
  value.map((given) => `reveal_type(${given})`),
  value.map((given) => `print(${given} + 1)  # type: ignore`),
  fc.tuple(annotation, value).map(([type, given]) => `def f() -> ${type}:\n    return ${given}`),
  fc
    .tuple(variable, value)
    .map(([name, given]) => `def g() -> None:\n    global ${name}\n    ${name} = ${given}\n    reveal_type(${name})`),
  fc
    .tuple(
      fc.oneof(
        fc.constant("object"),
        module.map((name) => `${name}.Box`),
      ),
      value,
      annotation,
    )
    .map(
      ([base, given, type]) =>
        `class Box(${base}):\n    def __init__(self) -> None:\n        self.item = ${given}\n    def get(self) -> ${type}:\n        return self.item`,
    ),
  fc.constantFrom("Alias = int", "Alias = list['Alias']", "len = 1", "__all__ = ['x']", "", "x = )"),
);

const moduleBody = fc.array(statement, { minLength: 2, maxLength: 7, size: "max" });

/** By module. A missing one is a deleted file. */
export type Bodies = Record<string, string[] | null>;

export const project: fc.Arbitrary<Bodies> = fc.record(Object.fromEntries(MODULES.map((name) => [name, moduleBody])));

export const edit = fc.record({
  module,
  at: fc.nat(6),
  action: fc.constantFrom("replace", "replace", "insert", "remove", "delete file"),
  statement,
});

export function applyEdit(bodies: Bodies, change: typeof edit extends fc.Arbitrary<infer Edit> ? Edit : never): Bodies {
  const { module, at, action, statement } = change;
  // The first module stays, so that there is always something to check.
  if (action === "delete file" && module !== MODULES[0]) return { ...bodies, [module]: null };
  const body = bodies[module] ?? [];
  const added = action === "remove" ? [] : [statement];
  return { ...bodies, [module]: body.toSpliced(at % (body.length + 1), action === "insert" ? 0 : 1, ...added) };
}

export function filesOf(bodies: Bodies): Record<string, string | null> {
  const source = (body: string[]) => `import ${MODULES.join(", ")}\n${body.join("\n")}\n`;
  return Object.fromEntries(MODULES.map((name) => [`${name}.py`, bodies[name] && source(bodies[name])]));
}
