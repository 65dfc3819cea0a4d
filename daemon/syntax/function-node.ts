// A function whose body can be dropped and parsed again. Bodies are most of a project's trees, and few are read twice.

import type { Block, FunctionDef } from "./tree";

/** Parses the statements between two offsets of a text that has no syntax error. */
export type BodyParser = (start: number, end: number) => Block;

export class FunctionNode implements FunctionDef {
  readonly kind = "FunctionDef";
  readonly start: number;
  readonly end: number;
  readonly headerStart: number;
  readonly headerEnd: number;
  readonly decorators: FunctionDef["decorators"];
  readonly name: FunctionDef["name"];
  readonly typeParameters: FunctionDef["typeParameters"];
  readonly isAsync: boolean;
  readonly parameters: FunctionDef["parameters"];
  readonly returns: FunctionDef["returns"];
  readonly annotationsAreComments: boolean;
  readonly isGenerator: boolean;
  private statements: Block | BodyParser;

  constructor(parts: Omit<FunctionDef, "kind">) {
    this.start = parts.start;
    this.end = parts.end;
    this.headerStart = parts.headerStart;
    this.headerEnd = parts.headerEnd;
    this.decorators = parts.decorators;
    this.name = parts.name;
    this.typeParameters = parts.typeParameters;
    this.isAsync = parts.isAsync;
    this.parameters = parts.parameters;
    this.returns = parts.returns;
    this.annotationsAreComments = parts.annotationsAreComments;
    this.isGenerator = parts.isGenerator;
    this.statements = parts.body;
  }

  get body(): Block {
    if (typeof this.statements === "function") this.statements = this.statements(this.headerEnd, this.end);
    return this.statements;
  }

  get isDropped(): boolean {
    return typeof this.statements === "function";
  }

  /** The statements come back as new nodes, so nothing may hold one of the old. */
  dropBody(parse: BodyParser): void {
    this.statements = parse;
  }
}
