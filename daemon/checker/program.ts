// One program: a set of modules under one set of options. This is the checker's face to the layers above.

import type { Finding, ModuleFindings } from "../diagnostics/finding";
import type { Graph } from "../graph/graph";
import { Handle, memoizeByName } from "../graph/memoize";
import type { ModuleHost, ModuleLocation } from "../modules/host";
import { importedNames } from "../modules/import-names";
import { type Module, ModuleSet } from "../modules/module";
import { type MemberView, type TypedProgram, TypeEnvironment } from "../types/environment";
import type { ClassInfo, Instance, ProperType, Type } from "../types/model";
import { unknownInstance } from "../types/substitute";
import { classObjectType } from "./classes/constructors";
import { findMember, protocolMembers } from "./classes/member-lookup";
import { viewMember } from "./classes/member-view";
import { asHandle } from "./declarations/class-handle";
import { standardEntity } from "./declarations/entity-resolution";
import { classOfEntity } from "./declarations/lookup";
import { moduleFindings, syntaxFindings } from "./module-findings";
import { enumMembers } from "./special-classes/enums/enums";

export class Program extends Handle implements TypedProgram {
  readonly modules: ModuleSet;
  readonly strictBytes: boolean;

  constructor(host: ModuleHost) {
    super();
    this.modules = new ModuleSet(host, this);
    this.strictBytes = host.options.strictBytes;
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
    return [...importedNames(this.module(location))];
  }

  findingsOf(location: ModuleLocation): ModuleFindings {
    return moduleFindings(this.module(location));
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
    return findMember(asHandle(info), name) !== undefined;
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
