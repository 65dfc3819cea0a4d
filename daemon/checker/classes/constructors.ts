// The signature of calling a class: its metaclass's `__call__`, its `__new__` or its `__init__`.

import { cannotConstruct } from "../../diagnostics/messages/attributes";
import { memoize } from "../../graph/memoize";
import { sameData } from "../../graph/same-data";
import type * as ast from "../../syntax/tree";
import {
  callable,
  changeCallable,
  DERIVED_ANY,
  ERROR_ANY,
  overloaded,
  parameter,
  SPECIAL_ANY,
  typeType,
  union,
} from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { CallableType, ClassInfo, FunctionLike, Instance, ProperType, Type } from "../../types/model";
import { typedDictParameters } from "../../types/parameters";
import { isFunctionLike, mapSignatures, membersOf, proper, signaturesOf } from "../../types/shape";
import { substituteCallable } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { type Context, newEnvironment, report } from "../context";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { functionShape } from "../declarations/function-groups";
import { mayShareCalls } from "../functions/overload-overlap";
import { specialize } from "./access";
import { acceptsReceiver, bindSelf } from "./binding";
import { instanceBehind } from "./class-attributes";
import type { Member } from "./member";
import { findMember, memberType } from "./member-lookup";

export const classObjectType = memoize({
  name: "class object",
  compute(cls: ClassHandle): ProperType {
    const env = newEnvironment(cls.module);
    const { selfType } = cls;
    if (selfType.kind === "TypedDict")
      return asClassObject(callable({ parameters: typedDictParameters(selfType), returns: selfType }), cls, selfType);
    const call = metaclassCall(env, cls);
    if (call?.takesOver)
      return mapSignatures(call.signature, (signature) => asClassObject(signature, cls, signature.returns));
    // Once a decorator or an assignment has hidden either step, nothing is known of what the call gives.
    if (isOpaque(findMember(cls, "__init__")) || isOpaque(findMember(cls, "__new__"))) return SPECIAL_ANY;
    const member = decidingMethod(env, cls);
    return (member && constructorFrom(env, cls, member)) ?? gradualConstructor(cls);
  },
  onCycle: (cls: ClassHandle): ProperType => gradualConstructor(cls),
});

function isOpaque(member: Member | undefined): boolean {
  if (member?.symbol === undefined || member.type !== undefined || member.owner.module.isTypeshed) return false;
  if (member.form !== "method") return true;
  const { form } = functionShape(member.symbol);
  return (form === "decorated" || form === "repeated") && !methodSignatures(member);
}

const ANY_ARGUMENTS = [parameter("*args", "_args", SPECIAL_ANY), parameter("**kwargs", "_kwds", SPECIAL_ANY)];

function gradualConstructor(cls: ClassHandle): CallableType {
  return asClassObject(
    callable({ parameters: ANY_ARGUMENTS, isGradual: true, returns: cls.selfType }),
    cls,
    cls.selfType,
  );
}

function asClassObject(signature: CallableType, cls: ClassHandle, returns: Type): CallableType {
  const variables =
    signature.variables.length === 0 ? cls.typeParameters : [...cls.typeParameters, ...signature.variables];
  return changeCallable(signature, {
    returns,
    variables,
    classObject: cls,
    name: cls.name,
    guard: undefined,
    fallback: undefined,
  });
}

function methodSignatures(member: Member | undefined): FunctionLike | undefined {
  const type = member?.form === "method" ? proper(memberType(undefined, member)) : undefined;
  return type && isFunctionLike(type) ? type : undefined;
}

/** The nearer of `__init__` and `__new__`, except that Python skips `__init__` for an object of another class. */
export function decidingMethod(env: TypeEnvironment, cls: ClassHandle): Member | undefined {
  const init = findMember(cls, "__init__");
  const make = findMember(cls, "__new__");
  if (init === undefined || make === undefined) return init ?? make;
  const { mro } = cls;
  const last = mro[mro.length - 1];
  if (make.owner === last) return init.owner === last && cls.hasAnyBase ? undefined : init;
  if (mro.indexOf(make.owner) < mro.indexOf(init.owner)) return make;
  const signatures = make.owner.module.isTypeshed ? undefined : methodSignatures(make);
  const skipsInit =
    signatures && signaturesOf(signatures).every((signature) => leavesOutInit(env, signature, make.owner, init));
  return skipsInit ? make : init;
}

/** A subclass's `__init__` counts unless it can never run. */
function leavesOutInit(env: TypeEnvironment, signature: CallableType, newOwner: ClassHandle, init: Member): boolean {
  const { returns } = signature;
  if (newOwner !== init.owner) return membersOf(returns).every((item) => isForeign(env, item, newOwner, false));
  if (returns.kind !== "Any") return isForeign(env, returns, newOwner, false);
  // Any is mostly written for want of a better type. It means another class where the two could not take one call.
  const others = methodSignatures(init);
  return (
    isForeign(env, returns, newOwner, true) &&
    others !== undefined &&
    !signaturesOf(others).some((other) => mayShareCalls(signature, other))
  );
}

/** Whether a declared result may be something other than an instance of `cls`. */
function isForeign(env: TypeEnvironment, returns: Type, cls: ClassHandle, countsAny: boolean): boolean {
  const items = membersOf(returns);
  return items.some((item) => {
    if (item.kind === "Any") return item.source === "explicit" && (countsAny || items.length > 1);
    if (item.kind === "TypeVar") return false;
    const made = instanceBehind(env, item)?.class;
    return (
      made === undefined ||
      !(made.mro.includes(cls) || made.hasAnyBase || (items.length === 1 && isAncestor(made, cls)))
    );
  });
}

function isAncestor(ancestor: ClassInfo, { mro }: ClassInfo): boolean {
  return mro.includes(ancestor);
}

/** A custom `__call__` of the metaclass. It replaces the constructor where it is declared to return something else. */
export function metaclassCall(
  env: TypeEnvironment,
  cls: ClassHandle,
): { signature: FunctionLike; takesOver: boolean } | undefined {
  const { metaclass } = cls;
  const member = metaclass && findMember(metaclass.class, "__call__");
  const method = member && !member.owner.module.isTypeshed ? methodSignatures(member) : undefined;
  if (!metaclass || !member || !method) return undefined;
  return {
    signature: bindSelf(env, specialize(env, method, metaclass, member.owner) as FunctionLike, typeType(cls.selfType)),
    takesOver: signaturesOf(method).every(({ returns }) =>
      membersOf(returns).some((item) => isForeign(env, item, cls, false) && !isLooseWordForInstance(item, cls)),
    ),
  };
}

/** mypy ignores what a metaclass's `__call__` returns, so code says these where it means an instance of the class. */
function isLooseWordForInstance(type: ProperType, cls: ClassHandle): boolean {
  if (type.kind === "None" || type.kind === "Type") return true;
  const made = type.kind === "Instance" ? type.class : undefined;
  if (made === undefined) return false;
  return made.derivesFrom("builtins.type") || made.isProtocol || made.metaclass?.class === cls.metaclass?.class;
}

/** The class object that one of `__init__` and `__new__` gives. None where a decorator has made that unknown. */
export function constructorFrom(env: TypeEnvironment, cls: ClassHandle, member: Member): FunctionLike | undefined {
  const method = methodSignatures(member);
  const object = instanceBehind(env, cls.selfType);
  if (method === undefined || object === undefined) return undefined;
  const isNew = member.name === "__new__";
  return mapSignatures(specialize(env, method, object, member.owner) as FunctionLike, (signature) => {
    const bound = bindSelf(env, signature, cls.selfType, isNew, true);
    if (isNew) return asClassObject(bound, cls, resultOfNew(env, bound.returns, cls, member.owner));
    if (bound.returns.kind === "Never") return asClassObject(bound, cls, bound.returns);
    const first = signature.parameters[0];
    return asClassObject(
      bound,
      cls,
      first && first.kind !== "*args" && !cls.isNewType && refines(env, first.type, cls) ? first.type : cls.selfType,
    );
  });
}

/** Whether a declared `self` or result says more than the class itself does. */
function refines(env: TypeEnvironment, declared: Type, cls: ClassHandle): boolean {
  const type = proper(declared);
  if (type.kind === "Never") return !type.isAmbiguous;
  const object =
    type.kind === "Instance" || type.kind === "Tuple" || type.kind === "Literal"
      ? instanceBehind(env, type)
      : undefined;
  return object !== undefined && cls.selfType.kind === "Instance" && !cls.isProtocol && object.class.mro.includes(cls);
}

/** A `__new__` that names the class which defines it is taken to mean `Self`. Any other result stands as it is written. */
function resultOfNew(env: TypeEnvironment, returns: Type, cls: ClassHandle, owner: ClassHandle): Type {
  const type = proper(returns);
  if (type.kind === "Any") return type.source === "explicit" ? type : cls.selfType;
  if (refines(env, type, cls)) return type;
  const made = type.kind === "TypeVar" ? undefined : instanceBehind(env, type)?.class;
  if (made === cls || made === owner || (made && isAncestor(made, cls) && made.mro.includes(owner)))
    return cls.selfType;
  return type.kind === "Union" &&
    isSubtype(env, owner.selfType, type, { ignoreTypeArguments: true }) &&
    !isForeign(env, type, owner, true)
    ? cls.selfType
    : type;
}

/** What calling a `type[item]` calls. */
export function constructorOf(ctx: Context, item: Type, at: ast.Span): Type {
  const type = proper(item);
  switch (type.kind) {
    case "Any":
      return DERIVED_ANY;
    case "Instance":
      return constructorWithArguments(ctx.env, type);
    case "Union":
      return union(membersOf(type).map((member) => constructorOf(ctx, member, at)));
    case "TypeVar": {
      const made = (callee: Type): Type => {
        const resolved = proper(callee);
        if (resolved.kind === "Union") return union(resolved.items.map(made));
        return isFunctionLike(resolved)
          ? mapSignatures(resolved, (signature) => changeCallable(signature, { returns: type }))
          : callee;
      };
      return made(constructorOf(ctx, type.traits.bound, at));
    }
    case "TypedDict":
      return asClassObject(
        callable({ parameters: typedDictParameters(type), returns: type }),
        asHandle(type.fallback.class),
        type,
      );
    case "Tuple":
      if (type.subclass) return constructorWithArguments(ctx.env, type.subclass);
      break;
    default:
  }
  report(ctx, at, cannotConstruct, type);
  return ERROR_ANY;
}

/** For each signature of the constructor, whether its `self` or `cls` admits these type arguments. */
export function constructorsFor(env: TypeEnvironment, object: Instance): boolean[] | undefined {
  const cls = asHandle(object.class);
  const member = cls.isTypedDict || metaclassCall(env, cls)?.takesOver ? undefined : decidingMethod(env, cls);
  const method = member && !member.owner.module.isTypeshed ? methodSignatures(member) : undefined;
  if (member === undefined || method === undefined) return undefined;
  const receiver = member.name === "__new__" ? typeType(object) : object;
  return signaturesOf(method).map(
    (signature) => signature.parameters.length === 0 || acceptsReceiver(env, signature, receiver, member.name),
  );
}

/** The first signature tells a class object's arguments, so where it makes something else, those that make `object` go first. */
function makersOf(object: Instance, signatures: readonly CallableType[]): boolean[] | undefined {
  const makes = signatures.map(({ returns }) => sameData(returns, object));
  return makes[0] ? undefined : makes;
}

/** The class object of `Box[int]`. */
export function constructorWithArguments(env: TypeEnvironment, object: Instance): Type {
  const { class: info, args } = object;
  const classObject = classObjectType(asHandle(info));
  if (args.length === 0 || !isFunctionLike(classObject)) return classObject;
  const applied = signaturesOf(classObject).map((signature) =>
    substituteCallable(env, signature, info.typeParameters, args),
  );
  const admits = applied.length > 1 ? (constructorsFor(env, object) ?? makersOf(object, applied)) : undefined;
  if (admits === undefined) return applied.length === 1 ? applied[0] : overloaded(applied);
  // The specification leaves out the overloads whose `self` does not fit, and mypy does not, so they come last.
  return overloaded([...applied.filter((_, index) => admits[index]), ...applied.filter((_, index) => !admits[index])]);
}
