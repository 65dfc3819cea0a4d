// Arrays of `ctypes` convert their items to and from plain Python values.

import * as messages from "../../diagnostics/messages/libraries";
import { bytesType, intType, listOf, named, strType } from "../../types/builtins";
import { changeCallable, NONE, parameter } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { CallableType, Instance, Type } from "../../types/model";
import { isFunctionLike, isInstanceOf, mapSignatures, membersOf, proper } from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import { type CallHook, peekArgument } from "../calls/library-call";
import type { Access } from "../classes/access";
import { report } from "../context";

const SIMPLE_DATA = "_ctypes._SimpleCData";

function argumentOf(env: TypeEnvironment, type: Type | undefined, fullName: string): Type | undefined {
  const object = type && proper(type);
  const ancestor =
    object?.kind === "Instance" ? object.class.mro.find((base) => base.fullName === fullName) : undefined;
  return object?.kind === "Instance" && ancestor ? asAncestor(env, object, ancestor).args[0] : undefined;
}

const itemOf = (env: TypeEnvironment, array: Type | undefined): Type | undefined =>
  argumentOf(env, array, "_ctypes.Array");

/** What may be stored as an item. */
function convertibleTo(env: TypeEnvironment, item: Type): Type {
  return simplifiedUnion(
    env,
    membersOf(item).flatMap((member) => {
      const plain = argumentOf(env, member, SIMPLE_DATA);
      if (plain === undefined) return [member];
      return member.kind === "Instance" && member.class.derivesFrom("_ctypes._PointerLike")
        ? [member, plain, intType(env), NONE]
        : [member, plain];
    }),
  );
}

/** What reading an item gives. Only the direct subclasses of `_SimpleCData` are unboxed. */
function unboxed(env: TypeEnvironment, item: Type): Type {
  return simplifiedUnion(
    env,
    membersOf(item).map(
      (member) =>
        (member.kind === "Instance" &&
          member.class.bases.find((base) => base.class.fullName === SIMPLE_DATA)?.args[0]) ||
        member,
    ),
  );
}

function arrayMethod(change: (env: TypeEnvironment, signature: CallableType, item: Type) => CallableType): CallHook {
  return ({ env }, { receiver, callee }, proceed) => {
    const item = itemOf(env, receiver);
    return item && isFunctionLike(callee)
      ? proceed(mapSignatures(callee, (signature) => change(env, signature, item)))
      : undefined;
  };
}

function takesSlice({ parameters }: CallableType): boolean {
  return isInstanceOf(parameters[0].type, "builtins.slice");
}

export const getArrayItem: CallHook = arrayMethod((env, signature, item) =>
  changeCallable(signature, { returns: takesSlice(signature) ? listOf(env, unboxed(env, item)) : unboxed(env, item) }),
);

export const setArrayItem: CallHook = arrayMethod((env, signature, item) => {
  const value = takesSlice(signature) ? listOf(env, convertibleTo(env, item)) : convertibleTo(env, item);
  return changeCallable(signature, {
    parameters: [signature.parameters[0], parameter("positional-only", undefined, value)],
  });
});

export const iterateArray: CallHook = arrayMethod((env, signature, item) =>
  changeCallable(signature, { returns: named(env, "typing.Iterator", [unboxed(env, item)]) }),
);

export const makeArray: CallHook = (ctx, { args, callee, at }, proceed) => {
  const result = proceed(callee);
  const item = itemOf(ctx.env, result.returns);
  if (item === undefined) return result;
  const allowed = convertibleTo(ctx.env, item);
  args.forEach((argument, index) => {
    if (argument.form === "keyword" || argument.form === "**") return;
    const actual = peekArgument(ctx, argument);
    const expected = argument.form === "*" ? named(ctx.env, "typing.Iterable", [allowed]) : allowed;
    if (!isSubtype(ctx.env, actual, expected)) report(ctx, at, messages.badArrayItem, index + 1, actual, item);
  });
  return result;
};

/** `value` and `raw` exist only for arrays of characters. */
export function arrayText(
  env: TypeEnvironment,
  array: Instance,
  name: string,
  access: Access | undefined,
): Type | undefined {
  const item = itemOf(env, array);
  if (item === undefined) return undefined;
  const types = membersOf(item).flatMap((member): Type[] => {
    if (isInstanceOf(member, "ctypes.c_char") || (member.kind === "Any" && name === "raw")) return [bytesType(env)];
    if (member.kind === "Any") return [member];
    if (isInstanceOf(member, "ctypes.c_wchar") && name === "value") return [strType(env)];
    access?.report(messages.notCharacterArray, name, name === "raw" ? '"c_char"' : '"c_char" or "c_wchar"', item);
    return [];
  });
  return simplifiedUnion(env, types);
}
