// Classes whose bodies are parsed when first read. A check reads few of the classes in the stubs that it loads.

import type { Block, ClassDef } from "./tree";

type ClassHeader = Omit<ClassDef, "body">;

class DeferredClass implements ClassDef {
  readonly kind = "ClassDef";
  readonly start: number;
  readonly end: number;
  readonly headerStart: number;
  readonly headerEnd: number;
  readonly decorators: ClassDef["decorators"];
  readonly name: ClassDef["name"];
  readonly typeParameters: ClassDef["typeParameters"];
  readonly args: ClassDef["args"];
  private parsed: Block | undefined = undefined;

  constructor(
    header: ClassHeader,
    private readonly parseBody: () => Block,
  ) {
    this.start = header.start;
    this.end = header.end;
    this.headerStart = header.headerStart;
    this.headerEnd = header.headerEnd;
    this.decorators = header.decorators;
    this.name = header.name;
    this.typeParameters = header.typeParameters;
    this.args = header.args;
  }

  get body(): Block {
    this.parsed ??= this.parseBody();
    return this.parsed;
  }
}

export function deferredClass(header: ClassHeader, parseBody: () => Block): ClassDef {
  return new DeferredClass(header, parseBody);
}

const lineOutside: RegExp[] = [];

/** The line end before the first line of code that is indented by `indent` spaces at most. None where a long string may hide it. */
export function endOfIndented(text: string, from: number, indent: number): number | undefined {
  lineOutside[indent] ??= new RegExp(`\\n {0,${indent}}[^ \\n#]`, "g");
  lineOutside[indent].lastIndex = from;
  const end = lineOutside[indent].exec(text)?.index ?? text.length;
  return text.slice(from, end).includes('"""') ? undefined : end;
}
