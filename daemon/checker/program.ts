// One program: a set of modules under one set of options. This is the checker's face to the layers above.

import type { Finding, ModuleFindings } from "../diagnostics/finding";
import type { Graph } from "../graph/graph";
import { Handle, memoizeByName } from "../graph/memoize";
import { dropBodies } from "../modules/drop-bodies";
import type { ModuleHost, ModuleLocation } from "../modules/host";
import { importedNames } from "../modules/import-names";
import { type Module, ModuleSet } from "../modules/module";
import type { PySymbol } from "../modules/scope";
import type * as ast from "../syntax/tree";
import { type MemberView, TypeEnvironment } from "../types/environment";
import type { ClassInfo, Instance, ProperType, Type, Variance } from "../types/model";
import { unknownInstance } from "../types/substitute";
import { standardLibrary } from "./calls/call-hooks";
import { classObjectType } from "./classes/constructors";
import { findMember, protocolMembers } from "./classes/member-lookup";
import { viewMember } from "./classes/member-view";
import { inferredVariance } from "./classes/variance";
import type { Context } from "./context";
import { asHandle, type ClassHandle } from "./declarations/class-handle";
import { standardEntity } from "./declarations/entity-resolution";
import { enumMembers } from "./declarations/enum-members";
import { classOfEntity } from "./declarations/lookup";
import { InferenceState } from "./expressions/inference-state";
import { constantString } from "./expressions/literal-values";
import { functionType } from "./functions/function-types";
import { LIBRARIES } from "./libraries/registry";
import { ActiveLibraries, type Library } from "./library";
import { moduleFindings, syntaxFindings } from "./module-findings";
import { Flow } from "./narrowing/flow";
import type { CheckerProgram } from "./program-interface";
import { variableType } from "./variables/variable-types";

/** A program of up to this much text saves too little memory by dropping trees to repay the work. */
const CHARACTERS_KEPT_AS_TREES = 5_000_000;

export class Program extends Handle implements CheckerProgram {
  readonly modules: ModuleSet;
  readonly strictBytes: boolean;
  readonly libraries: ActiveLibraries;

  constructor(host: ModuleHost, libraries: readonly Library[] = LIBRARIES) {
    super();
    this.modules = new ModuleSet(host, this);
    this.strictBytes = host.options.strictBytes;
    this.libraries = new ActiveLibraries([standardLibrary(), ...libraries], host.options);
  }

  get key(): string {
    return "program";
  }

  get graph(): Graph {
    return this.modules.host.graph;
  }

  module(location: ModuleLocation): Module {
    return this.modules.at(location);
  }

  /** The absolute names of all modules that its imports may load. */
  importsOf(location: ModuleLocation): readonly string[] {
    const module = this.module(location);
    return [...importedNames(module), ...this.libraries.impliedImports(module)];
  }

  findingsOf(location: ModuleLocation): ModuleFindings {
    const module = this.module(location);
    const findings = moduleFindings(module);
    if (this.modules.parsedCharacters > CHARACTERS_KEPT_AS_TREES) dropBodies(module);
    return findings;
  }

  /** Checks nothing. */
  syntaxFindingsOf(location: ModuleLocation): readonly Finding[] {
    return syntaxFindings(this.module(location));
  }

  /** Starts `modules.checkedUnits` afresh. */
  forgetCheckedUnits(): void {
    this.modules.checkedUnits.clear();
  }

  classNamed(fullName: string): ClassInfo {
    return standardClass(this, fullName);
  }

  instanceNamed(fullName: string): Instance {
    return standardInstance(this, fullName);
  }

  viewMember(env: TypeEnvironment, receiver: ProperType, name: string, self: Type): MemberView | undefined {
    return viewMember(env, receiver, name, self);
  }

  protocolMembers(protocol: ClassInfo): readonly string[] {
    return protocolMembers(asHandle(protocol));
  }

  enumMembers(info: ClassInfo): readonly string[] {
    return enumMembers(asHandle(info));
  }

  classObjectType(info: ClassInfo): ProperType {
    return classObjectType(asHandle(info));
  }

  hasMember(info: ClassInfo, name: string): boolean {
    return findMember(info, name) !== undefined;
  }

  variableType(symbol: PySymbol): Type {
    return variableType(symbol);
  }

  functionType(symbol: PySymbol): Type {
    return functionType(symbol);
  }

  inferredVariance(cls: ClassHandle, parameterIndex: number): Variance | "bivariant" {
    return inferredVariance(cls, parameterIndex);
  }

  constantString(ctx: Context, node: ast.Expression): string | undefined {
    return constantString(ctx, node);
  }

  newFlow(): Flow {
    return new Flow();
  }

  newInferenceState(): InferenceState {
    return new InferenceState();
  }
}

const standardClass = memoizeByName({
  name: "standard class",
  compute(program: Program, fullName: string): ClassInfo {
    const cls = classOfEntity(standardEntity(program.modules.builtins, fullName));
    if (cls === undefined) throw new Error(`typeshed has no class ${fullName}`);
    return cls;
  },
});

const standardInstance = memoizeByName({
  name: "standard instance",
  compute(program: Program, fullName: string): Instance {
    const cls = standardClass(program, fullName);
    return unknownInstance(new TypeEnvironment(program), cls);
  },
});
