// Strings that stand for names: quoted types outside annotations, `__all__`, `getattr(x, "name")`, keys, dotted paths.

import { entityOf } from "../checker/declarations/entity-resolution";
import { classOfEntity, fullNameOf, resolveEntity } from "../checker/declarations/lookup";
import { qualifiersOf } from "../checker/declarations/qualifiers";
import { isIdentifier } from "../syntax/identifiers";
import { dottedName } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { contextAt } from "./site-view";
import { namesInQuotedType, type Place, type Site } from "./sites";

export type StringUse =
  /** An item of `__all__`, or a key of `globals()`. */
  | { readonly kind: "export" }
  /** A member of the class that it stands in, as in `__slots__`. */
  | { readonly kind: "own member" }
  /** The `"T"` of `T = TypeVar("T")`. */
  | { readonly kind: "own name" }
  /** `attrgetter("name")` has no object. */
  | { readonly kind: "attribute"; readonly object: ast.Expression | undefined }
  | { readonly kind: "key"; readonly object: ast.Expression }
  /** `"package.module.name"`, as `mock.patch` and settings take it. */
  | { readonly kind: "path" };

const PATH = /^[a-z_]\w*(?:[.:][a-z_]\w*)+$/i;
const MEMBER_LISTS = new Set(["__slots__", "__match_args__"]);
/** Functions and methods whose first two arguments are an object and the name of its attribute. */
const TAKES_ATTRIBUTE =
  /(?:^|\.)(?:(?:get|set|has|del)attr|getattr_static|patch\.object|spy)$|^(?:object|type)\.__\w+attr(?:ibute)?__$/;
const TAKES_KEY = new Set(["get", "pop", "setdefault"]);
/** Decorators whose arguments name the fields that a method is for. */
const NAMES_FIELDS = /(?:validator|serializer|validates)$/;

/** Which arguments of these are types. */
const TYPE_ARGUMENTS: ReadonlyMap<string, readonly [first: number, last: number]> = new Map([
  ["typing.cast", [0, 0]],
  ["typing.ForwardRef", [0, 0]],
  ["annotationlib.ForwardRef", [0, 0]],
  ["typing.assert_type", [1, 1]],
  ["typing.NewType", [1, 1]],
  ["typing.TypeAliasType", [1, 1]],
  ["typing.TypeVar", [1, Infinity]],
  ["typing.ParamSpec", [1, Infinity]],
  ["typing.NamedTuple", [1, Infinity]],
  ["typing.TypedDict", [1, Infinity]],
]);

/** `site` is a string that is no annotation. */
export function namesInString(site: Site): Site[] {
  const node = site.node as ast.Str;
  const { scope, headerOf } = site;
  const { text } = scope.module.outline.source.tree;
  const parent: Place = { node, parent: site.parent, scope, headerOf, isAnnotation: false };
  if (isQuotedType(site)) {
    const withParts = (part: ast.Expression): Site[] => [
      { node: part, role: "annotation", parent, scope, headerOf },
      ...(part.kind === "Attribute" ? withParts(part.object) : []),
    ];
    return namesInQuotedType(node, text).flatMap(withParts);
  }
  const shift = text.slice(node.start, node.end).lastIndexOf(node.value);
  if (shift < 0 || useOfString(parent) === undefined) return [];
  return [...node.value.matchAll(/[^.:,\s]+/g)].map(({ 0: id, index }) => {
    const start = node.start + shift + index;
    return { node: { kind: "Name", start, end: start + id.length, id }, role: "string", parent, scope, headerOf };
  });
}

/** What the string at `place` may name, by the code around it. */
export function useOfString(place: Place): StringUse | undefined {
  const string = place.node as ast.Str;
  const isName = isIdentifier(string.value);
  const isSplit = place.parent!.node.kind === "Attribute" && place.parent!.node.name.id === "split";
  const list = isName || isSplit ? listHolding(place) : undefined;
  if (list === "__all__" && place.scope.kind === "module") return { kind: "export" };
  if (MEMBER_LISTS.has(list ?? "") && place.scope.kind === "class") return { kind: "own member" };
  if (!isName) return PATH.test(string.value) ? { kind: "path" } : undefined;
  const { node, parent } = place.parent!;
  switch (node.kind) {
    case "Subscript":
      return node.index === string ? itemUse(node.object) : undefined;
    case "Compare":
      return node.operands[0] === string && /in$/.test(node.operators[0]) ? itemUse(node.operands[1]) : undefined;
    case "DictEntry":
      return node.key === string ? { kind: "key", object: parent!.node as ast.Dict } : undefined;
    case "Argument":
      return node.form === "positional" && parent!.node.kind === "Call" ? argumentUse(node, parent!) : undefined;
    default:
      return undefined;
  }
}

/** The variable that the string's statement assigns, or calls a method of. */
function listHolding(place: Place): string | undefined {
  let { node, parent } = place;
  while (
    parent &&
    /^(?:List|Tuple|Set|Dict|DictEntry|Binary|Starred|Attribute|Call|Argument)$/.test(parent.node.kind)
  ) {
    if (parent.node.kind === "DictEntry" && parent.node.key !== node) return undefined;
    ({ node, parent } = parent);
  }
  const holder = parent?.node;
  if (holder?.kind === "Assign") return dottedName(holder.targets[0]);
  if (holder?.kind === "AugmentedAssign") return dottedName(holder.target);
  return node.kind === "Call" && node.callee.kind === "Attribute" ? dottedName(node.callee.object) : undefined;
}

function itemUse(object: ast.Expression): StringUse {
  if (object.kind === "Attribute" && object.name.id === "__dict__") return { kind: "attribute", object: object.object };
  if (object.kind === "Call" && dottedName(object.callee) === "globals") return { kind: "export" };
  const isVars = object.kind === "Call" && dottedName(object.callee) === "vars" && object.args.length === 1;
  return isVars ? { kind: "attribute", object: object.args[0].value } : { kind: "key", object };
}

function argumentUse(argument: ast.Argument, { node, parent, scope, headerOf }: Place): StringUse | undefined {
  const { callee, args } = node as ast.Call;
  const index = args.indexOf(argument);
  const name = dottedName(callee) ?? "";
  if (index === 1 && TAKES_ATTRIBUTE.test(name)) return { kind: "attribute", object: args[0].value };
  if (/(?:^|\.)attrgetter$/.test(name) || (index === 0 && /(?:^|\.)methodcaller$/.test(name)))
    return { kind: "attribute", object: undefined };
  if (index === 0 && callee.kind === "Attribute" && TAKES_KEY.has(callee.name.id)) return itemUse(callee.object);
  if (scope.kind === "class" && headerOf && NAMES_FIELDS.test(name)) return { kind: "own member" };
  const { value } = argument.value as ast.Str;
  if (index !== 0 || parent?.node.kind !== "Assign" || dottedName(parent.node.targets[0]) !== value) return undefined;
  const defined = scope.lookup(value);
  return defined && entityOf(defined).kind !== "Variable" ? { kind: "own name" } : undefined;
}

function isQuotedType(site: Site): boolean {
  let inner: ast.AnyNode = site.node;
  let place: Place | undefined = site.parent;
  let isFirstOfPair = false;
  for (; place && /^(?:Tuple|List|Dict|DictEntry)$/.test(place.node.kind); inner = place.node, place = place.parent) {
    if (place.node.kind === "DictEntry" && place.node.key === inner) return false;
    isFirstOfPair ||= place.node.kind === "Tuple" && place.node.items[0] === inner;
  }
  const holder = place?.node;
  if (holder?.kind === "Subscript" && holder.index === inner) {
    const head = resolveEntity(contextAt(site), holder.object);
    if (head?.fullName === "typing.Annotated") return isFirstOfPair;
    if (head?.kind === "SpecialForm") return head.fullName !== "typing.Literal";
    const cls = classOfEntity(head);
    return cls ? cls.typeParameters.length > 0 || cls.fullName === "builtins.type" : head?.kind === "Alias";
  }
  if (holder?.kind === "Assign" && holder.annotation && holder.value === inner) {
    return qualifiersOf(contextAt(site), holder.annotation).includes("TypeAlias");
  }
  const call = holder?.kind === "Argument" ? place?.parent?.node : undefined;
  if (call?.kind !== "Call") return false;
  const callee = fullNameOf(contextAt(site), call.callee) ?? "";
  const [first, last] = TYPE_ARGUMENTS.get(callee) ?? [Infinity, 0];
  const index = call.args.indexOf(holder as ast.Argument);
  return first <= index && index <= last && !(isFirstOfPair && callee === "typing.NamedTuple");
}
