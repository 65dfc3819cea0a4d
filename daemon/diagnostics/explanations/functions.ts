// Explanations of the codes for functions, overloads and coroutines.
import type { Explanations } from "./explanation";

export const FUNCTION_EXPLANATIONS = {
  return: {
    summary: "A function can end without returning a value",
    advice: "Some path reaches the end of the body, where Python returns None.",
    failing: `def sign(n: int) -> int:
    if n < 0:
        return -1`,
    fix: ["return -1", "return -1\n    return 1"],
  },
  "return-value": {
    summary: "A returned value does not fit the declared return type",
    advice: "Change the value or the annotation.",
    failing: `def label(n: int) -> str:
    return n`,
    fix: ["return n", "return str(n)"],
  },
  "empty-body": {
    summary: "A function that must return a value has an empty body",
    advice: "Only stubs, protocols, overloads and abstract methods may leave it out.",
    failing: `def size() -> int:
    pass`,
    fix: ["pass", "raise NotImplementedError"],
  },
  "exit-return": {
    summary: "__exit__ is declared to return bool, but always returns False",
    advice:
      "bool says that it may swallow exceptions, which makes code after a with block look reachable. Declare Literal[False] or None.",
    failing: `class Guard:
    def __exit__(self, *details: object) -> bool:
        return False`,
    fix: ["bool:\n        return False", "None:\n        pass"],
  },
  "no-any-return": {
    summary: "Any is returned from a function with a precise return type",
    advice: "Nothing has checked that the value is what the function promises.",
    failing: `import json

def count(text: str) -> int:
    return json.loads(text)`,
    fix: ["json.loads(text)", "int(json.loads(text))"],
    flag: "--warn-return-any",
  },
  "no-untyped-def": {
    summary: "A function lacks annotations",
    advice:
      "Its calls and its body go unchecked. --disallow-incomplete-defs reports only those that are partly annotated.",
    failing: `def double(n):
    return n * 2`,
    fix: ["(n):", "(n: int) -> int:"],
    flag: "--disallow-untyped-defs",
  },
  "no-untyped-call": {
    summary: "Typed code calls a function without annotations",
    advice: "The arguments go unchecked and the result is Any.",
    failing: `def double(n):
    return n * 2

double(2)`,
    fix: ["(n):", "(n: int) -> int:"],
    flag: "--disallow-untyped-calls",
  },
  "untyped-decorator": {
    summary: "A decorator without annotations hides a signature",
    advice: "The decorated function becomes Any.",
    failing: `def traced(function):
    return function

@traced
def run() -> None: ...`,
    fix: ["traced(function):", "traced[T](function: T) -> T:"],
    flag: "--disallow-untyped-decorators",
  },
  "no-overload-impl": {
    summary: "Overloads have no implementation",
    advice: "Outside stubs and protocols, a definition without @overload must follow them.",
    failing: `from typing import overload

@overload
def read(key: int) -> int: ...
@overload
def read(key: str) -> str: ...`,
    fix: ["str: ...", "str: ...\ndef read(key: object) -> object:\n    return key"],
  },
  "overload-overlap": {
    summary: "Two overloads accept the same call and return different types",
    advice:
      "The result then depends on an argument's declared type rather than its value. Let the later return type include the earlier.",
    failing: `from typing import overload

@overload
def read(key: int) -> int: ...
@overload
def read(key: object) -> str: ...
def read(key: object) -> object:
    return key`,
    fix: ["-> str", "-> int | str"],
  },
  "overload-cannot-match": {
    summary: "An overload can never be chosen",
    advice: "An earlier one accepts all its calls. Put the narrower one first.",
    failing: `from typing import overload

@overload
def read(key: object) -> object: ...
@overload
def read(key: int) -> int: ...
def read(key: object) -> object:
    return key`,
    fix: [
      "(key: object) -> object: ...\n@overload\ndef read(key: int) -> int",
      "(key: int) -> int: ...\n@overload\ndef read(key: object) -> object",
    ],
  },
  "narrowed-type-not-subtype": {
    summary: "A TypeIs type is not a subtype of the parameter's",
    advice: "No argument could ever be narrowed to it. Widen the parameter, or use TypeGuard.",
    failing: `from typing import TypeIs

def is_text(value: int) -> TypeIs[str]:
    return isinstance(value, str)`,
    fix: ["value: int", "value: object"],
  },
  "await-not-async": {
    summary: "await is used outside an async function",
    advice: "Declare the function with async def.",
    failing: `import asyncio

def pause() -> None:
    await asyncio.sleep(1)`,
    fix: ["def pause", "async def pause"],
  },
  "top-level-await": {
    summary: "await is used outside any function",
    advice: "Notebooks allow this, so disable the code there. A script needs asyncio.run.",
    failing: `import asyncio

await asyncio.sleep(1)`,
    fix: ["await asyncio.sleep(1)", "asyncio.run(asyncio.sleep(1))"],
  },
  "unused-coroutine": {
    summary: "A coroutine is created and never awaited",
    advice: "Its body does not run.",
    failing: `import asyncio

async def pause() -> None:
    asyncio.sleep(1)`,
    fix: ["    asyncio", "    await asyncio"],
  },
  "unused-awaitable": {
    summary: "An awaitable is dropped",
    advice: "Its result and its exceptions are lost. Await it, or keep it in a variable.",
    failing: `import asyncio

async def pause() -> None:
    asyncio.create_task(asyncio.sleep(1))`,
    fix: ["    asyncio", "    await asyncio"],
  },
} satisfies Explanations;
