// Each rule of meets and of refining, by example. The answers follow from docs/type-joins.md.
import { TypeEnvironment } from "../../../daemon/types/environment";
import { meetTypes } from "../../../daemon/types/meet";
import { refineType } from "../../../daemon/types/refine";
import { show, universeOf } from "./universe";

/** Either way round. */
const MEETS = [
  ["Cat", "Animal", "Cat"],
  ["Cat", "Dog", "Never"],
  ["Any", "Cat", "Cat"],
  ["int", "float", "int"],
  ["i64", "int", "mypy_extensions.i64"],
  ["None", "int", "Never"],
  ["Parrot", "Named", "Parrot"],
  ["Cat | int", "Animal | str", "Cat"],
  ["Tree", "int", "int"],
  ["Tree", "int | str", "int"],
  ["list[Any]", "list[int]", "list[int]"],
  ["list[int]", "list[str]", "Never"],
  ["dict[Any, int]", "dict[str, Any]", "dict[str, int]"],
  ["Sink[int]", "Sink[float]", "Sink[int]"],
  ["Row[int, Any]", "Row[Any, str]", "Row[int, str]"],
  ["Task[[int, Any]]", "Task[[Any, str]]", "Task[[Any, Any]]"],
  ["T", "Animal", "T"],
  ["tuple[Cat, float]", "tuple[Animal, int]", "tuple[Cat, int]"],
  ["tuple[int]", "tuple[int, int]", "Never"],
  ["tuple[Animal, Cat]", "Sequence[Kitten]", "tuple[Kitten, Kitten]"],
  ["tuple[Animal, *tuple[Cat, ...]]", "Sequence[Kitten]", "tuple[Kitten, *tuple[Kitten, ...]]"],
  ["tuple[Cat, *tuple[float, ...]]", "tuple[Animal, int, int]", "tuple[Cat, int, int]"],
  ["tuple[Cat, *tuple[float, ...]]", "tuple[Animal, *tuple[int, ...]]", "tuple[Cat, *tuple[int, ...]]"],
  ["tuple[Cat, *tuple[int, ...]]", "tuple[*tuple[Cat, ...], int]", "Never"],
  ["Pair", "tuple[Kitten, float]", "tuple[Kitten, int, fallback=Pair]"],
  ["Aged", "Tagged", "TypedDict(Tagged, {'age': int, 'tag': str})"],
  ["Aged", "MaybeAged", "Never"],
  ["HasCat", "HasDog", "Never"],
  ["OnlyAge", "Labelled", "Never"],
  ["type[Cat]", "type[Any]", "type[Cat]"],
  ["type[Cat]", "type[Dog]", "Never"],
  ["type[Cat]", "type", "type[Cat]"],
  ["TypeForm[Cat | int]", "TypeForm[Animal]", "TypeForm[Cat]"],
  ["Callable[[Cat], Cat]", "Callable[[Animal], Animal]", "def (Animal) -> Cat"],
  ["Callable[[], Cat]", "Callable[[], Dog]", "Never"],
  ["Callable[[], Cat]", "Callable[[int], Cat]", "Never"],
  ["Callable[[Any], Cat]", "Callable[[int], Cat]", "def (Any) -> Cat"],
  ["Feeder", "Callable[[Kitten], Cat]", "def (Cat) -> Cat"],
];

/** Declared, known, result. */
const REFINEMENTS = [
  ["Animal", "Cat", "Cat"],
  ["Cat", "Any", "Any"],
  ["object", "Tree", "int | list[...]"],
  ["list[int]", "list[Any]", "list[int]"],
  ["int", "str", "Never"],
  ["Animal", "Cat | int", "Cat"],
  ["float | None", "int", "int"],
  ["int | None", "float", "Never"],
  ["Literal[1, 2, 3]", "Literal[2, 4] | str", "Literal[2]"],
  ["T", "Cat", "T"],
  ["Animal", "T", "T"],
  ["type[Animal]", "type[Cat]", "type[Cat]"],
  ["type[Animal]", "enum.EnumMeta", "type[Animal]"],
  ["Aged", "dict[Any, Any]", "TypedDict(Aged, {'age': int})"],
  ["Callable[..., T]", "Callable[[int], Cat]", "def (int) -> T"],
  ["i64", "int", "mypy_extensions.i64"],
  ["int", "i64", "int"],
];

const { env, type } = universeOf([...MEETS, ...REFINEMENTS, ["Aged", "Labelled"]].flatMap((row) => row.slice(0, 2)));

test.each(MEETS)("%s and %s meet in %s", (a, b, met) => {
  expect(show(meetTypes(env, type(a), type(b)))).toBe(met);
  expect(show(meetTypes(env, type(b), type(a)))).toBe(met);
});

test("two TypedDicts meet in one with the keys of both", () => {
  expect(show(meetTypes(env, type("Aged"), type("Labelled")))).toBe("TypedDict({'age': int, 'tag': str})");
});

test("without strict optional checking, unrelated types meet in None", () => {
  const loose = new TypeEnvironment(env.program, false);
  expect(show(meetTypes(loose, type("Cat"), type("Dog")))).toBe("None");
});

test.each(REFINEMENTS)("%s, known to be %s, is %s", (declared, known, refined) => {
  expect(show(refineType(env, type(declared), type(known)))).toBe(refined);
});
