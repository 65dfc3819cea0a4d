// Definitions that are parsed only as far as they are read. A check reads few of those in the stubs that it loads.

import type { Block, ClassDef, FunctionDef } from "./tree";

/** Parses the statements in a part of the text. With `defers`, their definitions wait in turn. */
export type LaterParser = (start: number, end: number, defers: boolean) => Block;

type ClassHeader = Omit<ClassDef, "body">;

export class DeferredClass implements ClassDef {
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
    private readonly bodyStart: number,
    private readonly parseLater: LaterParser,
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
    this.parsed ??= this.parseLater(this.bodyStart, this.end, true);
    return this.parsed;
  }
}

export class DeferredFunction implements FunctionDef {
  readonly kind = "FunctionDef";
  private parsed: FunctionDef | undefined = undefined;

  constructor(
    readonly start: number,
    readonly end: number,
    readonly headerStart: number,
    readonly decorators: FunctionDef["decorators"],
    readonly name: FunctionDef["name"],
    readonly isAsync: boolean,
    private readonly parseLater: LaterParser,
  ) {}

  private get whole(): FunctionDef {
    this.parsed ??= this.parseLater(this.start, this.end, false)[0] as FunctionDef;
    return this.parsed;
  }

  get headerEnd(): FunctionDef["headerEnd"] {
    return this.whole.headerEnd;
  }

  get typeParameters(): FunctionDef["typeParameters"] {
    return this.whole.typeParameters;
  }

  get parameters(): FunctionDef["parameters"] {
    return this.whole.parameters;
  }

  get returns(): FunctionDef["returns"] {
    return this.whole.returns;
  }

  get annotationsAreComments(): FunctionDef["annotationsAreComments"] {
    return this.whole.annotationsAreComments;
  }

  get isGenerator(): FunctionDef["isGenerator"] {
    return this.whole.isGenerator;
  }

  get body(): FunctionDef["body"] {
    return this.whole.body;
  }
}

const lineOutside: RegExp[] = [];

/**
 * The line end before the first line of code that is indented by `indent` spaces at most, and closes no bracket.
 * None where a long string may hide it.
 */
export function endOfIndented(text: string, from: number, indent: number): number | undefined {
  lineOutside[indent] ??= new RegExp(`\\n {0,${indent}}[^ \\n#)\\]]`, "g");
  lineOutside[indent].lastIndex = from;
  const end = lineOutside[indent].exec(text)?.index ?? text.length;
  return text.slice(from, end).includes('"""') ? undefined : end;
}
