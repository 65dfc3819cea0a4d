// Writes types as the annotations of one function, and notes the imports that they need.

import { startHeaderRun } from "../../checker/context";
import { asHandle } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { lookupName } from "../../checker/declarations/lookup";
import { globalSymbol } from "../../checker/declarations/module-members";
import { isWithinName } from "../../modules/import-names";
import { Module } from "../../modules/module";
import { PySymbol, type Scope } from "../../modules/scope";
import type { ClassInfo, Type } from "../../types/model";
import { printLiteralValue } from "../../types/print-literal";
import { isOnlyForTypeCheckers } from "../completion/members";
import { hasPlainParameters } from "../suggest/refinement";
import type { Import } from "./importable";

export interface NeededImport extends Import {
  /** It is of the project, whose modules may well import this one. */
  readonly isTypeOnly: boolean;
}

export class AnnotationSpeller {
  /** By the name that each binds. */
  readonly imports = new Map<string, NeededImport>();
  /** The annotation at hand names something that does not exist when the `def` runs. */
  private needsQuotes = false;

  constructor(private readonly definition: Scope) {}

  annotation(type: Type): string {
    const { module } = this.definition;
    this.needsQuotes = false;
    const text = this.spell(type);
    const minor = module.programOptions.pythonVersion[1];
    const isEvaluated = !module.hasFutureAnnotations && !module.isStub && minor < 14;
    return isEvaluated && (this.needsQuotes || (minor < 10 && text.includes("|"))) ? JSON.stringify(text) : text;
  }

  private spell(type: Type): string {
    const list = (types: readonly Type[]): string => types.map((item) => this.spell(item)).join(", ");
    switch (type.kind) {
      case "None":
        return "None";
      case "Instance": {
        const name = this.className(type.class);
        if (name === undefined || type.args.length === 0) return name ?? this.typing("Any");
        // Many generic classes of the standard library take no subscript at run time.
        this.needsQuotes ||= !/^(?:builtins\.(?:list|dict|set|frozenset|tuple)$|typing\.|collections\.)/.test(
          type.class.fullName,
        );
        return `${name}[${list(type.args)}${type.class.fullName === "builtins.tuple" ? ", ..." : ""}]`;
      }
      case "Literal":
        return `${this.typing("Literal")}[${printLiteralValue(type, () => this.spell(type.fallback))}]`;
      case "Tuple":
        return type.subclass ? this.spell(type.subclass) : `tuple[${list(type.items) || "()"}]`;
      case "TypedDict":
        return this.spell(type.fallback);
      case "Union": {
        const items = type.items.toSorted((a, b) => Number(a.kind === "None") - Number(b.kind === "None"));
        return [...new Set(items.map((item) => this.spell(item)))].join(" | ");
      }
      case "Type":
        return `type[${this.spell(type.item)}]`;
      case "Callable":
      case "Overloaded": {
        const first = type.kind === "Callable" ? type : type.items[0];
        if (first.classObject) return `type[${this.className(first.classObject) ?? this.typing("Any")}]`;
        if (type.kind === "Overloaded") return `${this.typing("Callable")}[..., ${this.typing("Any")}]`;
        const parameters = hasPlainParameters(type) ? `[${list(type.parameters.map((one) => one.type))}]` : "...";
        return `${this.typing("Callable")}[${parameters}, ${this.spell(type.returns)}]`;
      }
      default:
        // A caller's type variable, for one, means nothing here.
        return this.typing("Any");
    }
  }

  private typing(name: string): string {
    return this.reference("typing", name, false);
  }

  /** None for a class that no import reaches. */
  private className(info: ClassInfo): string | undefined {
    const { module, scope } = asHandle(info);
    const path = info.fullName.slice(module.name.length + 1);
    const [outermost] = path.split(".");
    const symbol = scope?.isLocal ? undefined : globalSymbol(module, outermost);
    if (symbol === undefined || (module.isStub && isOnlyForTypeCheckers(entityOf(symbol)))) return undefined;
    const home = this.publicHome(module, symbol);
    return (
      this.reference(
        home,
        outermost,
        module.location.origin === "project",
        info.fullName.slice(0, -path.length) + outermost,
      ) + path.slice(outermost.length)
    );
  }

  /** The outermost package that offers it too. A private module of the standard library has a public namesake. */
  private publicHome(module: Module, symbol: PySymbol): string {
    const parts = module.name.replace(/^_/, "").split(".");
    const offers = (name: string): boolean => {
      const found = module.import(name);
      const offered = found instanceof Module ? globalSymbol(found, symbol.name) : undefined;
      return (
        offered !== undefined &&
        entityOf(offered) === entityOf(symbol) &&
        !isWithinName(this.definition.module.name, name)
      );
    };
    return parts.map((_, index) => parts.slice(0, index + 1).join(".")).find(offers) ?? module.name;
  }

  private reference(module: string, name: string, isTypeOnly: boolean, fullName = `${module}.${name}`): string {
    const { start, headerStart } = this.definition.functionHeader;
    const inSight = lookupName(startHeaderRun(this.definition), {
      kind: "Name",
      start,
      end: start + name.length,
      id: name,
    });
    if (inSight instanceof PySymbol && entityOf(inSight).fullName === fullName) {
      const [{ statement, block }] = inSight.declarations;
      this.needsQuotes ||=
        inSight.scope.module === this.definition.module && (block !== 0 || statement.end > headerStart);
      return name;
    }
    this.needsQuotes ||= isTypeOnly;
    const isTaken = inSight !== undefined || (this.imports.get(name)?.module ?? module) !== module;
    if (isTaken) this.imports.set(module, { name: module, module, isWhole: true, isTypeOnly });
    else this.imports.set(name, { name, module, isWhole: false, isTypeOnly });
    return isTaken ? `${module}.${name}` : name;
  }
}
