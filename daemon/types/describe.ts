// The short form of types, as an annotation would spell them, for messages and for `inspect`.

import { instanceTypeOf } from "./class-objects";
import { TypeEnvironment } from "./environment";
import { MAX_DESCRIBED_MEMBERS } from "./limits";
import type {
  CallableType,
  ClassInfo,
  Instance,
  LiteralType,
  Parameter,
  ParameterList,
  Type,
  TypedDictType,
  TypeVariable,
  UnionType,
} from "./model";
import { isPositional, isTrivialList, keywordOf } from "./parameters";
import { printKey, printLiteral, printLiteralValue, quoteString } from "./print-literal";
import { flattenUnions, isSentinelClass, isTypeVariable, paramSpecOf, proper, writtenArguments } from "./shape";
import { someType } from "./traverse";
import { isAnonymous } from "./typed-dict";

/** Classes that share a name with one of these are always qualified, so that they are not taken for it. */
const TYPING_NAMES = new Set([
  "Any",
  "Callable",
  "Dict",
  "Iterable",
  "Iterator",
  "List",
  "Optional",
  "Set",
  "Tuple",
  "TypeVar",
  "Union",
  "cast",
]);

/** `isForMessage`: modules are named, long lists of literals are cut short, and variables of one name are told apart. */
export function describeAll(types: readonly Type[], verbosity: number, isForMessage: boolean): string[] {
  const describer = new Describer(types, verbosity, isForMessage);
  return types.map((type) => describer.describe(type));
}

class Describer {
  private readonly classesByName = new Map<string, Set<string>>();
  private readonly ownersByName = new Map<string, Set<string>>();

  constructor(
    types: readonly Type[],
    private readonly verbosity: number,
    private readonly isForMessage: boolean,
  ) {
    const note = (table: Map<string, Set<string>>, name: string, origin: string): void =>
      void table.set(name, (table.get(name) ?? new Set<string>()).add(origin));
    for (const type of types) {
      someType(type, (part) => {
        const info =
          part.kind === "Instance"
            ? part.class
            : part.kind === "Tuple"
              ? part.subclass?.class
              : part.kind === "TypedDict"
                ? part.fallback.class
                : undefined;
        if (info !== undefined) note(this.classesByName, info.name, info.fullName);
        if (isTypeVariable(part)) note(this.ownersByName, part.name, part.owner);
        return false;
      });
    }
  }

  describe(type: Type): string {
    switch (type.kind) {
      case "Any":
      case "Never":
      case "None":
        return type.kind;
      case "Erased":
        return "Any";
      case "Instance":
        return this.instance(type);
      case "Literal":
        return printLiteral(type, () => this.className(type.fallback.class));
      case "Union":
        return this.union(type);
      case "Tuple":
        return type.subclass ? this.instance(type.subclass) : `tuple[${this.list(type.items) || "()"}]`;
      case "Unpack":
        return `*${this.describe(type.inner)}`;
      case "TypedDict":
        return this.typedDict(type);
      case "Parameters":
        return this.parameterList(type);
      case "Callable":
        return type.classObject
          ? `type[${this.describe(instanceTypeOf(new TypeEnvironment(type.classObject.program), type))}]`
          : this.signature(type);
      case "Overloaded":
        return type.items[0].classObject
          ? `type[${this.describe(instanceTypeOf(new TypeEnvironment(type.items[0].classObject.program), type))}]`
          : "overloaded function";
      case "Type":
        return `${type.isTypeForm ? "TypeForm" : "type"}[${this.describe(type.item)}]`;
      case "ParamSpec":
        return type.part === "whole" ? this.variable(type) : `${this.variable(type)}.${type.part}`;
      case "TypeVar":
      case "TypeVarTuple":
        return this.variable(type);
      case "Alias": {
        const whole = proper(type);
        const isClass = whole.kind === "TypedDict" || (whole.kind === "Tuple" && whole.subclass !== undefined);
        if (isClass && (whole.kind === "Tuple" || !isAnonymous(whole))) return this.describe(whole);
        return `${this.verbosity >= 2 ? type.alias.fullName : type.alias.name}${type.args.length > 0 ? `[${this.list(type.args)}]` : ""}`;
      }
    }
  }

  private list(types: readonly Type[]): string {
    return types.map((type) => this.describe(type)).join(", ");
  }

  private className({ name, fullName }: ClassInfo): string {
    const isAmbiguous =
      (this.classesByName.get(name)?.size ?? 0) > 1 || (TYPING_NAMES.has(name) && fullName !== `typing.${name}`);
    return this.verbosity >= 2 || isAmbiguous ? fullName : name;
  }

  private variable({ name, owner }: TypeVariable): string {
    if (!this.isForMessage || (this.ownersByName.get(name)?.size ?? 0) < 2) return name;
    return `${name}@${/(\w+)[^.]*$/.exec(owner)?.[1] ?? owner}`;
  }

  private instance({ class: info, args, extra }: Instance): string {
    if (info.fullName === "types.ModuleType")
      return this.isForMessage && extra?.module ? `module ${extra.module.name}` : "Module";
    if (info.fullName === "typing._SpecialForm") return "<typing special form>";
    if (extra?.isLiteralString && this.isForMessage) return "LiteralString";
    if (info.fullName === "builtins.tuple") return `tuple[${this.describe(args[0])}, ...]`;
    if (args.length === 0) return this.className(info);
    const flat = writtenArguments(info, args);
    return `${this.className(info)}[${this.list(flat) || "()"}]`;
  }

  private literalValue(type: LiteralType): string {
    return printLiteralValue(type, () => this.className(type.fallback.class));
  }

  /** Literals are gathered in front, and None goes last. */
  private union({ items }: UnionType): string {
    const members = items.flatMap((item) => (item.kind === "Union" ? flattenUnions([item]) : [item]));
    const literals = members.filter(
      (member): member is LiteralType => member.kind === "Literal" && !isSentinelClass(member.fallback.class),
    );
    const gathers = literals.length > 1;
    const parts = members
      .filter(
        (member) => member.kind !== "None" && !(gathers && member.kind === "Literal" && literals.includes(member)),
      )
      .map((member) => this.describe(member));
    const values = literals.map((item) => this.literalValue(item));
    if (gathers) parts.unshift(`Literal[${(this.isForMessage ? this.shortened(values) : values).join(", ")}]`);
    const shown = this.shortened([...new Set(parts)]);
    return (members.some((member) => member.kind === "None") ? [...shown, "None"] : shown).join(" | ");
  }

  private shortened(texts: readonly string[]): readonly string[] {
    if (this.verbosity > 0 || texts.length <= MAX_DESCRIBED_MEMBERS) return texts;
    const kept = MAX_DESCRIBED_MEMBERS / 2;
    return [...texts.slice(0, kept), `<${texts.length - kept} more items>`];
  }

  private typedDict(type: TypedDictType): string {
    if (!isAnonymous(type)) return this.instance(type.fallback);
    const items = [...type.fields].map(([key, field]) => `${printKey(key, field)}: ${this.describe(field.type)}`);
    return `TypedDict({${items.join(", ")}})`;
  }

  private signature(type: CallableType): string {
    const result = type.guard ? `${type.guard.form}[${this.describe(type.guard.type)}]` : this.describe(type.returns);
    const isPlain =
      type.isGradual ||
      paramSpecOf(type) !== undefined ||
      type.parameters.every((item) => isPositional(item) && !item.isOptional);
    return isPlain
      ? `Callable[${this.parameterList(type)}, ${result}]`
      : `def (${this.declaredParameters(type.parameters)}) -> ${result}`;
  }

  private parameterList(list: ParameterList): string {
    const paramSpec = paramSpecOf(list);
    const tail = paramSpec
      ? this.variable(paramSpec)
      : list.isGradual || (this.isForMessage && isTrivialList(list))
        ? "..."
        : undefined;
    if (tail === undefined) return `[${list.parameters.map((item) => this.listedParameter(item)).join(", ")}]`;
    const prefix = list.parameters.slice(0, -2).map((item) => this.describe(item.type));
    return prefix.length === 0 ? tail : `Concatenate[${prefix.join(", ")}, ${tail}]`;
  }

  /** In the notation of `mypy_extensions`. */
  private listedParameter(item: Parameter): string {
    const type = this.describe(item.type);
    if (item.kind === "*args" || item.kind === "**kwargs")
      return `${item.kind === "*args" ? "VarArg" : "KwArg"}(${type})`;
    const name = keywordOf(item);
    if (isPositional(item) && !item.isOptional && (name === undefined || this.verbosity === 0)) return type;
    const form = `${item.isOptional ? "Default" : ""}${item.kind === "keyword-only" ? "Named" : ""}Arg`;
    return `${form}(${type}${name === undefined ? "" : `, ${quoteString(name)}`})`;
  }

  private declaredParameters(parameters: readonly Parameter[]): string {
    const parts: string[] = [];
    for (const [index, { kind, name, type, isOptional }] of parameters.entries()) {
      const previous = parameters[index - 1]?.kind;
      if (kind === "keyword-only" && previous !== "keyword-only" && previous !== "*args") parts.push("*");
      const stars = kind === "*args" ? "*" : kind === "**kwargs" ? "**" : "";
      parts.push(`${stars}${name ? `${name}: ` : ""}${this.describe(type)}${isOptional && !stars ? " = ..." : ""}`);
      if (kind === "positional-only" && name && parameters[index + 1]?.kind !== "positional-only") parts.push("/");
    }
    return parts.join(", ");
  }
}
