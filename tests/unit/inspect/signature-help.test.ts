import { signatureHelp } from "../../../daemon/inspect/signatures/signature-help";
import { typingIn } from "./typing";

const type = typingIn({
  "lib.py": `
from dataclasses import dataclass
from typing import Callable, TypedDict, Unpack, overload
def send(to: str, text: str = "hi", *more: int, urgent: bool = False, **extra: str) -> None:
    """Sends it."""
def pair(a: int, b: int) -> int: ...
def first[T](items: list[T], /) -> T: ...
def old(a, b=2): ...
@overload
def read(key: int, size: int) -> bytes: ...
@overload
def read(key: str, encoding: str) -> str: ...
@overload
def read(key: str, encoding: str, errors: str) -> str: ...
def read(*args): ...
@dataclass
class Point:
    """A place."""
    x: int
    y: int = 0
    def __call__(self, scale: float) -> None: ...
class Options(TypedDict, total=False):
    depth: int
def crawl(url: str, **options: Unpack[Options]) -> None: ...
handler: Callable[[int, str], None]
`,
});
const help = (source: string) => type(`from lib import *\n${source}`, signatureHelp);

/** The active signature, with its active parameter in guillemets. */
function shown(source: string): string | undefined {
  const found = help(source);
  if (found === undefined) return undefined;
  const { text, parameters, activeParameter } = found.signatures[found.activeSignature];
  const [start, end] = parameters[activeParameter] ?? [];
  return start === undefined ? text : `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
}

test.each([
  ["send(‸", "to"],
  ["send(‸)", "to"],
  ["send('a'‸", "to"],
  ["send('a, ‸", "to"],
  ["send('a, ‸')", "to"],
  ["send('a',‸", "text"],
  ["send('a', ‸)", "text"],
  ["send((1), ‸", "text"],
  ["send('a' ‸, 'b')", "to"],
  ["send(‸, 'b')", "to"],
  ["send('a', 'b', 1, 2, ‸", "*more"],
  ["send('a', urgent=‸", "urgent"],
  ["send('a', urgent=‸)", "urgent"],
  ["send('a', urg‸ent=True)", "urgent"],
  ["send('a', other=‸", "**extra"],
  ["send('a', urgent=True, ‸)", "text"],
  ["send(text='a', t‸", "to"],
  ["send(pair(1, 2), ‸", "text"],
  ["send(pair(1, ‸", "b"],
  ["send(pair(1, 2)‸", "to"],
  ["send([1, ‸", "to"],
  ["send(lambda a, b: ‸", "to"],
  ["send('a', x.‸", "text"],
  ["send('a', 1 + ‸", "text"],
  ["send(f'{pair(1, ‸", "b"],
  ["send(\n    'a',  # b, c\n    ‸\nprint(1)", "text"],
  ["send(\n    'a',\n    ‸\n    urgent=True,\n)", "text"],
  ["if send('a', ‸\n    pass", "text"],
  ["@send('a', ‸", "text"],
  ["def untyped():\n    p = Point(1)\n    p(‸", "scale"],
  ["def f():\n    return\n    pair(‸", "a"],
  ["crawl('a', ‸", "depth"],
  ["x = pair‸(1, 2)", "a"],
])("%j is at %s", (source, parameter) => expect(/«([*\w]+)/.exec(shown(source))?.[1]).toBe(parameter));

test.each([
  ["send(‸", 'send(«to: str», text: str = "hi", *more: int, urgent: bool = False, **extra: str) -> None'],
  ["first([1]‸)", "first(«items: list[T]», /) -> T"],
  ["old(1, ‸", "old(a, «b=2»)"],
  ["Point(1, ‸", "Point(x: int, «y: int = ...») -> Point"],
  ["Options(‸", "Options(*, «depth: int = ...») -> Options"],
  ["handler(1, ‸", "handler(int, «str») -> None"],
  ["[1].append(‸", "append(«object: int», /) -> None"],
  ["def f(cls: type[Point]):\n    cls(‸", "cls(«x: int», y: int = ...) -> Point"],
  ["pair(1, 2, ‸", "pair(a: int, b: int) -> int"],
  ["read(‸", "read(«key: int», size: int) -> bytes"],
  ["read('a', ‸", "read(key: str, «encoding: str») -> str"],
  ["read('a', 'b', ‸", "read(key: str, encoding: str, «errors: str») -> str"],
  ["read(errors=‸", "read(key: str, encoding: str, «errors: str») -> str"],
  ["pair(1, 2)‸", undefined],
  ["pa‸ir(1, 2)", undefined],
  ["unknown(‸", undefined],
  ["def f(hook):\n    hook(‸", "hook(«*args: Any», **kwargs: Any) -> Any"],
  ["def f(api, at):\n    api.fail('a', at, code=1)\n    api.fail('b', ‸", "fail(arg1, «at», *, code=...)"],
  ["def f(a, ‸", undefined],
  ["x = pair(1,\ny = 2‸", undefined],
])("%j shows %s", (source, label) => expect(shown(source)).toBe(label));

test("every overload is listed, with the docstring of the function or class", () => {
  expect(help("read(‸").signatures).toHaveLength(3);
  expect(help("send(‸").signatures[0].documentation).toBe("Sends it.");
  expect(help("Point(‸").signatures[0].documentation).toBe("A place.");
});
