// Reads field names and values from the arguments of a call.

import type * as ast from "../../../../syntax/tree";
import { SPECIAL_ANY } from "../../../../types/create";
import type { Type } from "../../../../types/model";
import { isFunctionLike, signaturesOf } from "../../../../types/shape";
import { type CallArgument, expressionArgument } from "../../../calls/arguments";
import { type LibraryCall, peekArgument } from "../../../calls/library-call";
import type { Context } from "../../../context";
import { possibleStrings } from "../../../expressions/literal-values";

export interface Keyword extends CallArgument {
  readonly name: string;
}

/** As the stubs' parameters of type Any receive it, so the items of a display are Any. */
export function valueType(ctx: Context, argument: CallArgument): Type {
  return peekArgument(ctx, argument, SPECIAL_ANY);
}

export function knownString(ctx: Context, node: ast.Expression | undefined): string | undefined {
  if (node?.kind === "Str") return node.value;
  if (node?.kind !== "Name" && node?.kind !== "Attribute") return undefined;
  const strings = possibleStrings(peekArgument(ctx, expressionArgument(node)));
  return strings?.length === 1 ? strings[0] : undefined;
}

/** One for each argument without a keyword. Absent where it is not known. */
export function positionalNames(ctx: Context, { args }: LibraryCall): (string | undefined)[] {
  return args
    .filter(({ form }) => form === "positional" || form === "*")
    .map(({ form, value }) => (form === "positional" ? knownString(ctx, value) : undefined));
}

export function knownNames(ctx: Context, call: LibraryCall): string[] {
  return positionalNames(ctx, call).filter((name) => name !== undefined);
}

/** The items of a list, tuple or set that is written out. */
export function displayItems(node: ast.Expression | undefined): readonly ast.Expression[] | undefined {
  return node?.kind === "List" || node?.kind === "Tuple" || node?.kind === "Set" ? node.items : undefined;
}

export function listedNames(ctx: Context, node: ast.Expression | undefined): string[] {
  return (displayItems(node) ?? []).flatMap((item) => knownString(ctx, item) ?? []);
}

/** The names of those beside `*args` and `**kwargs`. */
export function ownParameters({ callee }: LibraryCall): (string | undefined)[] {
  const parameters = (isFunctionLike(callee) ? signaturesOf(callee) : []).flatMap((signature) => signature.parameters);
  return parameters.filter(({ kind }) => kind !== "*args" && kind !== "**kwargs").map(({ name }) => name);
}

export function keywordsOf({ args }: LibraryCall): Keyword[] {
  return args.filter((argument): argument is Keyword => argument.form === "keyword");
}

/** Those that go to `**kwargs`. */
export function freeKeywords(call: LibraryCall): Keyword[] {
  const own = ownParameters(call);
  return keywordsOf(call).filter(({ name }) => !own.includes(name));
}

/** What is given for a parameter, by its name or at its position. */
export function argumentNamed({ callee, args }: LibraryCall, keyword: string): ast.Expression | undefined {
  const named = args.find(({ name }) => name === keyword);
  if (named || !isFunctionLike(callee)) return named?.value;
  const index = signaturesOf(callee)[0].parameters.findIndex(
    ({ kind, name }) => name === keyword && kind === "standard",
  );
  const isPlaced = index >= 0 && args.slice(0, index + 1).every(({ form }) => form === "positional");
  return isPlaced ? args.at(index)?.value : undefined;
}
