// The short form of types, as an annotation would spell them, for messages and for `inspect`.

import { instanceTypeOf } from "./class-objects";
import { TypeEnvironment } from "./environment";
import { MAX_DESCRIBED_DEPTH, MAX_DESCRIBED_LENGTH, MAX_DESCRIBED_MEMBERS, MAX_DESCRIBED_VALUE } from "./limits";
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
import { printKey, printLiteralValue, quoteString } from "./print-literal";
import { flattenUnions, isSentinelClass, isTypeVariable, paramSpecOf, proper, writtenArguments } from "./shape";
import { somePart, someType } from "./traverse";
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

/** `isForMessage`: modules are named, long types are cut short, and variables of one name are told apart. */
export function describeAll(types: readonly Type[], verbosity: number, isForMessage: boolean): string[] {
  const describer = new Describer(types, verbosity, isForMessage);
  return types.map((type) => (isForMessage ? describer.briefly(type) : describer.describe(type)));
}

class Describer {
  private readonly classesByName = new Map<string, Set<string>>();
  private readonly ownersByName = new Map<string, Set<string>>();

  /** How many more levels are shown. */
  private depthLeft = Number.POSITIVE_INFINITY;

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

  briefly(type: Type): string {
    for (this.depthLeft = MAX_DESCRIBED_DEPTH; ; this.depthLeft--) {
      const text = this.describe(type);
      if (text.length <= MAX_DESCRIBED_LENGTH || this.depthLeft === 1) return text;
    }
  }

  describe(type: Type): string {
    if (!somePart(type, () => true)) return this.spell(type);
    if (this.depthLeft === 0) return type.kind === "Instance" ? `${this.className(type.class)}[...]` : "...";
    this.depthLeft--;
    const text = this.spell(type);
    this.depthLeft++;
    return text;
  }

  private spell(type: Type): string {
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
        return isSentinelClass(type.fallback.class) ? String(type.value) : `Literal[${this.literalValue(type)}]`;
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
          : this.isForMessage && this.verbosity > 0
            ? `Overload(${this.list(type.items)})`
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
    return this.joined(types.map((type) => this.describe(type)));
  }

  private joined(texts: readonly string[]): string {
    return (this.isForMessage ? this.shortened(texts) : texts).join(", ");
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
    const text = printLiteralValue(type, () => this.className(type.fallback.class));
    const isLong = this.isForMessage && text.length > MAX_DESCRIBED_VALUE && !type.fallback.class.isEnum;
    return isLong ? `${text.slice(0, MAX_DESCRIBED_VALUE / 2)}...${text.slice(-MAX_DESCRIBED_VALUE / 4)}` : text;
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
    if (gathers) parts.unshift(`Literal[${this.joined(values)}]`);
    const shown = this.shortened([...new Set(parts)]);
    return (members.some((member) => member.kind === "None") ? [...shown, "None"] : shown).join(" | ");
  }

  private shortened(texts: readonly string[]): readonly string[] {
    if ((this.verbosity > 0 && !this.isForMessage) || texts.length <= MAX_DESCRIBED_MEMBERS) return texts;
    const kept = MAX_DESCRIBED_MEMBERS / 2;
    return [...texts.slice(0, kept), `<${texts.length - kept} more items>`];
  }

  private typedDict(type: TypedDictType): string {
    if (!isAnonymous(type)) return this.instance(type.fallback);
    const items = [...type.fields].map(([key, field]) => `${printKey(key, field)}: ${this.describe(field.type)}`);
    return `TypedDict({${this.joined(items)}})`;
  }

  private signature(type: CallableType): string {
    const result = type.guard ? `${type.guard.form}[${this.describe(type.guard.type)}]` : this.describe(type.returns);
    const isPlain =
      type.isGradual ||
      paramSpecOf(type) !== undefined ||
      (!(this.isForMessage && this.verbosity > 0) &&
        type.parameters.every((item) => isPositional(item) && !item.isOptional));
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
    if (tail === undefined) return `[${this.joined(list.parameters.map((item) => this.listedParameter(item)))}]`;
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
    return this.joined(parts);
  }
}
