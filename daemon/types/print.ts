// Types as text: the full form that `reveal_type` shows. The short form of messages is in `describe.ts`.

import { describeAll } from "./describe";
import { equalTypes } from "./equality";
import { MAX_PRINTED_EXPANSIONS } from "./limits";
import type {
  AliasType,
  CallableType,
  ClassInfo,
  Instance,
  Parameter,
  ParameterList,
  Type,
  TypedDictType,
  TypeVariable,
} from "./model";
import { keywordOf } from "./parameters";
import { printKey, printLiteral } from "./print-literal";
import { isObject, paramSpecOf, proper, writtenArguments } from "./shape";
import { plainTuple } from "./substitute";
import { isAnonymous, isClosed } from "./typed-dict";

/** Classes that mypy's copy of typeshed has in another module. */
const MOVED_CLASSES: ReadonlyMap<string, string> = new Map([
  ["_typeshed._type_checker_internals.AwaitableGenerator", "typing.AwaitableGenerator"],
]);

/** `list[shop.Item]`, `def [T] (x: T) -> T`. Tools match this form, so it is mypy's to the letter. */
export function revealType(
  type: Type,
  qualifiesBuiltins = false,
  nameOf: (info: ClassInfo) => string = (info) => info.fullName,
): string {
  return new Revealer(qualifiesBuiltins, nameOf).print(type);
}

/** Short forms for one message. Classes of one name from different modules are qualified. */
export function describeTypes(types: readonly Type[]): string[] {
  const texts = describeAll(types, 0, true);
  // Two types that differ must not read alike, so then overloads and the names of parameters are shown.
  const hidesDifference = types.some((type, index) => !equalTypes(type, types[texts.indexOf(texts[index])]));
  return hidesDifference ? describeAll(types, 1, true) : texts;
}

export function describeType(type: Type): string {
  return describeAll([type], 0, true)[0];
}

/** What `inspect` shows. From verbosity 2 on, all classes are qualified. */
export function inspectType(type: Type, verbosity: number): string {
  return describeAll([type], verbosity, false)[0];
}

class Revealer {
  private readonly openAliases: AliasType[] = [];

  constructor(
    private readonly qualifiesBuiltins: boolean,
    private readonly nameOf: (info: ClassInfo) => string,
  ) {}

  print(type: Type): string {
    switch (type.kind) {
      case "Any":
        return type.notAType === undefined ? "Any" : `${type.notAType}?`;
      case "Never":
      case "None":
        return type.kind;
      case "Erased":
        return "<Erased>";
      case "Instance":
        return type.knownValue && type.args.length === 0 ? `${this.print(type.knownValue)}?` : this.instance(type);
      case "Literal":
        return printLiteral(type, () => this.nameOf(type.fallback.class));
      case "Union":
        return type.items
          .map((item) => (proper(item).kind === "Callable" ? `(${this.print(item)})` : this.print(item)))
          .join(" | ");
      case "Tuple":
        return `tuple[${this.list(type.items) || "()"}${type.subclass ? `, fallback=${this.instance(type.subclass)}` : ""}]`;
      case "Unpack":
        return `*${this.print(type.inner)}`;
      case "TypedDict":
        return this.typedDict(type);
      case "Parameters":
        return this.parametersArgument(type);
      case "Callable":
        return this.signature(type);
      case "Overloaded":
        return `Overload(${this.list(type.items)})`;
      case "Type":
        return `${type.isTypeForm ? "TypeForm" : "type"}[${this.print(type.item)}]`;
      case "ParamSpec":
        return type.part === "whole" ? type.name : `${type.name}.${type.part}`;
      case "TypeVar":
      case "TypeVarTuple":
        return type.name;
      case "Alias": {
        const open = this.openAliases.filter(({ alias }) => alias === type.alias);
        if (open.length >= MAX_PRINTED_EXPANSIONS || open.some((other) => equalTypes(other, type))) return "...";
        this.openAliases.push(type);
        const text = this.print(proper(type));
        this.openAliases.pop();
        return text;
      }
    }
  }

  private list(types: readonly Type[]): string {
    return types.map((type) => this.print(type)).join(", ");
  }

  private instance({ class: info, args, extra }: Instance): string {
    if (extra?.isLiteralString) return "str";
    const fullName = MOVED_CLASSES.get(info.fullName) ?? this.nameOf(info);
    const name = this.qualifiesBuiltins ? fullName : fullName.replace(/^builtins\./, "");
    if (args.length === 0) return name;
    if (info.fullName === "builtins.tuple") return `tuple[${this.print(args[0])}, ...]`;
    const flat = writtenArguments(info, args);
    return `${name}[${this.list(flat) || "()"}]`;
  }

  private typedDict(type: TypedDictType): string {
    const { fields, extraItems, fallback } = type;
    const items = [...fields].map(([key, field]) => `${printKey(key, field)}: ${this.print(field.type)}`);
    const name = isAnonymous(type) ? "" : `${this.nameOf(fallback.class)}, `;
    let extra = "";
    if (isClosed(type)) extra = ", closed=True";
    else if (extraItems)
      extra = `, extra_items=${extraItems.isReadOnly ? `ReadOnly[${this.print(extraItems.type)}]` : this.print(extraItems.type)}`;
    return `TypedDict(${name}{${items.join(", ")}}${extra})`;
  }

  private parametersArgument(list: ParameterList): string {
    if (list.isGradual && list.parameters.length === 2) return "...";
    const paramSpec = paramSpecOf(list);
    if (paramSpec === undefined) return `[${this.parameters(list.parameters, false)}]`;
    return `[${[...list.parameters.slice(0, -2).map((item) => this.print(item.type)), `**${paramSpec.name}`].join(", ")}]`;
  }

  /** In a ParamSpec's value, a lone `*` comes before keyword-only parameters even after `*args`. */
  private parameters(parameters: readonly Parameter[], isSignature = true): string {
    const parts: string[] = [];
    let hasStar = false;
    for (const item of parameters) {
      const { kind, type } = item;
      if (kind === "keyword-only" && !hasStar) parts.push("*");
      hasStar ||= kind === "keyword-only" || (kind === "*args" && isSignature);
      const stars = kind === "*args" ? "*" : kind === "**kwargs" ? "**" : "";
      const starName =
        type.kind === "Unpack"
          ? (item.name ?? kind.slice(stars.length))
          : type.kind === "ParamSpec"
            ? undefined
            : item.name;
      const name = stars ? starName : keywordOf(item);
      const text = `${kind === "**kwargs" && type.kind === "Unpack" ? "*" : ""}${this.print(type)}`;
      parts.push(`${stars}${name ? `${name}: ` : ""}${text}${item.isOptional && !stars ? " =" : ""}`);
    }
    return parts.join(", ");
  }

  private signature({ variables, parameters, returns, guard }: CallableType): string {
    const generic =
      variables.length > 0 ? `[${variables.map((variable) => this.declaration(variable)).join(", ")}] ` : "";
    const result = guard ? `${guard.form}[${this.print(guard.type)}]` : this.print(returns);
    return `def ${generic}(${this.parameters(parameters)})${result === "None" ? "" : ` -> ${result}`}`;
  }

  private declaration(variable: TypeVariable): string {
    const { values, bound } = variable.traits;
    const given = variable.traits.default;
    let text = variable.name;
    if (variable.kind === "TypeVar" && values.length > 0) text += ` in (${this.list(values)})`;
    else if (variable.kind === "TypeVar" && !isObject(bound)) text += ` <: ${this.print(bound)}`;
    if (given === undefined) return text;
    return `${text} = ${variable.kind === "TypeVarTuple" && given.kind === "Tuple" ? `*${this.print(plainTuple(given))}` : this.print(given)}`;
  }
}
