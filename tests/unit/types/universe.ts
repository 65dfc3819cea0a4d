// A small program whose types the tests of the relations are made from.
import fc from "fast-check";
import { newEnvironment } from "../../../daemon/checker/context";
import { classOfEntity } from "../../../daemon/checker/declarations/lookup";
import { moduleMember } from "../../../daemon/checker/declarations/module-members";
import { parseCheckerArguments } from "../../../daemon/commands/flags/parse";
import { named, tupleOf } from "../../../daemon/types/builtins";
import { callable, instance, parameter, tuple, union, unpack } from "../../../daemon/types/create";
import { revealType } from "../../../daemon/types/print";
import { Workspace } from "../../../daemon/workspace/workspace";
import { PLAIN_FLAGS } from "../../support/findings";
import { Scratch } from "../../support/scratch";

export const SETTINGS = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 3000),
};

const DECLARATIONS = `
import enum
from typing import *
from typing_extensions import ReadOnly, TypedDict, TypeForm
from mypy_extensions import i64
Out = TypeVar("Out", covariant=True)
In = TypeVar("In", contravariant=True)
T = TypeVar("T", bound="Animal")
Ts = TypeVarTuple("Ts")
P = ParamSpec("P")
class Animal: ...
class Pet: ...
class Cat(Animal, Pet): ...
class Dog(Pet, Animal): ...
class Kitten(Cat): ...
class Source(Generic[Out]): ...
class Sink(Generic[In]): ...
class Row(Generic[*Ts]): ...
class Task(Generic[P]): ...
class Named(Protocol):
    def name(self) -> str: ...
class Parrot(Animal):
    def name(self) -> str: return ""
class Feeder(Protocol):
    def __call__(self, animal: Cat, /) -> Animal: ...
class Color(enum.Enum):
    RED = 1
    BLUE = 2
class Pair(NamedTuple):
    first: Cat
    second: int
class Aged(TypedDict):
    age: int
class Tagged(TypedDict):
    age: int
    tag: str
class Labelled(TypedDict):
    tag: str
class MaybeAged(TypedDict, total=False):
    age: int
class HasCat(TypedDict):
    pet: ReadOnly[Cat]
class HasDog(TypedDict):
    pet: ReadOnly[Dog]
class HasAnimal(TypedDict):
    pet: ReadOnly[Animal]
class OnlyAge(TypedDict, closed=True):
    age: int
Tree = Union[int, List["Tree"]]
Nest = Union[str, Sequence["Nest"]]
`;

/** Evaluates the annotations once, for the tests of one file. `type` takes any of them. */
export function universeOf(annotations: readonly string[]) {
  const fields = annotations.map((text, index) => `    f${index}: ${text}\n`).join("");
  const scratch = new Scratch({ "main.py": `${DECLARATIONS}class Holder(Generic[T]):\n${fields}` });
  const workspace = new Workspace();
  afterAll(() => {
    workspace.close();
    scratch.remove();
  });
  const parsed = parseCheckerArguments([...PLAIN_FLAGS, "main.py"]);
  const { session } = workspace.open({ cwd: scratch.folder, env: scratch.env, ...parsed });
  const module = session.program.module(session.moduleAt(`${scratch.folder}/main.py`));
  const env = newEnvironment(module);
  const classNamed = (name) => classOfEntity(moduleMember(module, name, module));
  const { selfType } = classNamed("Holder");
  const type = (text) => env.viewMember(selfType, `f${annotations.indexOf(text)}`, selfType).type;
  return { env, type, classNamed };
}

export const show = (type) => revealType(type).replace(/\b(main|typing)\./g, "");

/** Without Any. */
export const ATOMS = [
  ...["object", "None", "Never", "int", "bool", "float", "str", "Literal[1]", "Literal[True]", "Literal['a']"],
  ...["Animal", "Pet", "Cat", "Dog", "Kitten", "Parrot", "Named", "Sized", "Feeder", "T", "Tree", "Nest"],
  ...["Color", "Literal[Color.RED]", "Literal[Color.BLUE]", "Pair", "type[Animal]", "type[Cat]", "type[Dog]"],
  ...["Aged", "Tagged", "MaybeAged", "HasCat", "HasAnimal", "OnlyAge"],
];

/**
 * Lists of `count` types. Unrelated types would satisfy most laws for want of a premise, so half of the lists have one shape
 * with other types at its leaves.
 */
export function typeLists({ env, type, classNamed }, atoms: readonly string[], count: number) {
  const takes = (types, returns) =>
    callable({ parameters: types.map((item) => parameter("positional-only", undefined, item)), returns });
  const forms = [
    (a) => a,
    (a, b) => union([a, b]),
    (a) => named(env, "builtins.list", [a]),
    (a) => named(env, "typing.Sequence", [a]),
    (a) => named(env, "typing.Iterable", [a]),
    (a) => instance(classNamed("Source"), [a]),
    (a) => instance(classNamed("Sink"), [a]),
    (a) => tupleOf(env, a),
    (a) => tuple([a]),
    (a, b) => tuple([a, b]),
    (a, b) => tuple([a, unpack(tupleOf(env, b))]),
    (a) => takes([], a),
    (a, b) => takes([a], b),
  ];
  const leaf = fc.constantFrom(...atoms).map(type);
  const form = fc.constantFrom(...forms);
  const shaped = (outer, inner) => fc.tuple(leaf, leaf, leaf).map(([a, b, c]) => outer(inner(a, b), c));
  const inner = fc.oneof(fc.constant(forms[0]), form);
  const one = fc.oneof(
    leaf,
    fc.tuple(form, inner).chain(([outer, within]) => shaped(outer, within)),
  );
  const length = { minLength: count, maxLength: count };
  return fc
    .oneof(
      fc.array(one, length),
      fc.tuple(form, inner).chain(([outer, within]) => fc.array(shaped(outer, within), length)),
    )
    .map((types) => Object.assign(types, { [fc.toStringMethod]: () => types.map(show).join("  AND  ") }));
}
