// The two forms of a class as a value: its constructor's signature, and `type[C]`.

import { isSubclass } from "./ancestors";
import type { TypeEnvironment } from "./environment";
import { eraseVariables } from "./erase";
import type { CallableType, ClassInfo, FunctionLike, Type, TypeType } from "./model";
import { classOfValues, indexOfVariable, isFunctionLike, mapSignatures, proper, signaturesOf } from "./shape";
import { substituteCallable } from "./substitute";

export function isMetaclass(info: ClassInfo): boolean {
  return info.derivesFrom("builtins.type");
}

/**
 * The type of a class object's instances, in terms of the class's parameters until it is given arguments. Its
 * constructor may be declared to return something else, and one overload of it may fix the arguments.
 */
export function instanceTypeOf(env: TypeEnvironment, classObject: FunctionLike): Type {
  const { returns, variables, classObject: info } = signaturesOf(classObject)[0];
  if (info === undefined || returns.kind === "TypeVar") return returns;
  const { typeParameters, selfType } = info;
  if (typeParameters.every((parameter) => indexOfVariable(variables, parameter) >= 0)) return selfType;
  const made = classOfValues(env, returns);
  return made !== undefined && isSubclass(made, info) ? returns : eraseVariables(env, selfType);
}

/** The same, with Any for the arguments of a generic class that has been given none. */
export function erasedInstanceTypeOf(env: TypeEnvironment, classObject: FunctionLike): Type {
  const { variables } = signaturesOf(classObject)[0];
  return eraseVariables(env, instanceTypeOf(env, classObject), (variable) => indexOfVariable(variables, variable) >= 0);
}

/** False for the join of several class objects, which may be any subclass, and so may be called though it is abstract. */
export function isExactClassObject(signature: CallableType): boolean {
  return signature.classObject !== undefined && signature.name !== undefined;
}

/** What calling a `type[C]` calls, where `C` is a class. */
export function constructorOfType(env: TypeEnvironment, { item }: TypeType): FunctionLike | undefined {
  const whole = proper(item);
  const made = whole.kind === "Tuple" ? whole.subclass : whole.kind === "Instance" ? whole : undefined;
  if (made === undefined) return undefined;
  const classObject = made.class.program.classObjectType(made.class);
  if (!isFunctionLike(classObject)) return undefined;
  return mapSignatures(classObject, (signature) =>
    substituteCallable(env, signature, made.class.typeParameters, made.args),
  );
}

/** An instance of `C` for a `type[C]`, unless its constructor is declared to make something else. */
export function resultOfCalling(env: TypeEnvironment, type: TypeType): Type {
  const made = constructorOfType(env, type);
  const returns = made && signaturesOf(made)[0].returns;
  return returns === undefined || classOfValues(env, returns) === classOfValues(env, type.item) ? type.item : returns;
}
