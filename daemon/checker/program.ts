// One program: a set of modules under one set of options. This is the checker's face to the layers above.

import type { Finding, ModuleFindings } from "../diagnostics/finding";
import { Handle, memoizeByName } from "../graph/memoize";
import type { ModuleHost, ModuleLocation } from "../modules/host";
import { importedNames } from "../modules/import-names";
import { type Module, ModuleSet } from "../modules/module";
import { enterEnvironment, type TypeEnvironment } from "../types/environment";
import type { ClassInfo, Instance } from "../types/model";
import { unknownInstance } from "../types/substitute";
import { classObjectType } from "./classes/constructors";
import { viewMember } from "./classes/member-view";
import { findMember, protocolMembers } from "./classes/members";
import { asHandle } from "./declarations/class-handle";
import { standardEntity } from "./declarations/entities";
import { classOfEntity } from "./declarations/lookup";
import { enumMembers } from "./libraries/enums";
import { moduleFindings, syntaxFindings } from "./module-findings";

export class Program extends Handle {
  readonly modules: ModuleSet;
  private readonly environment: TypeEnvironment;

  constructor(host: ModuleHost) {
    super();
    this.modules = new ModuleSet(host);
    this.environment = {
      classNamed: (fullName) => standardClass(this, fullName),
      instanceNamed: (fullName) => standardInstance(this, fullName),
      viewMember,
      protocolMembers: (info) => protocolMembers(asHandle(info)),
      enumMembers: (info) => enumMembers(asHandle(info)),
      classObjectType: (info) => classObjectType(asHandle(info)),
      hasMember: (info, name) => findMember(asHandle(info), name) !== undefined,
      strictBytes: host.options.strictBytes,
    };
  }

  get key(): string {
    return "program";
  }

  /** Also makes this the program that type operations work in. */
  module(location: ModuleLocation): Module {
    enterEnvironment(this.environment);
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
    return unknownInstance(cls);
  },
});
