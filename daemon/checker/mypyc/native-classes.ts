// What mypyc makes of a module and of a class: whether it compiles them, and whether a class is native.

import { memoize } from "../../graph/memoize";
import type { Module } from "../../modules/module";
import type * as ast from "../../syntax/tree";
import { writtenMember } from "../classes/member-lookup";
import { type Context, startHeaderRun } from "../context";
import { baseHeadsOf } from "../declarations/class-ancestry";
import type { ClassHandle } from "../declarations/class-handle";
import { decoratorName } from "../declarations/known-decorators";
import { resolveEntity } from "../declarations/lookup";

export const MYPYC_ATTR = "mypy_extensions.mypyc_attr";
const TRAIT = "mypy_extensions.trait";

/** Any other decorator makes a class non-native. */
const NATIVE_DECORATORS: ReadonlySet<string> = new Set([
  TRAIT,
  "typing.final",
  "dataclasses.dataclass",
  "attr.s",
  "attr.attrs",
]);

export function isCompiled(module: Module): boolean {
  return !module.isStub && module.options.mypyc && module.modules.host.isTarget(module.name);
}

/** One argument of a class's `@mypyc_attr(...)`. */
export interface ClassOption {
  readonly decorator: ast.Call;
  /** None for an argument that is neither a keyword nor a string. */
  readonly key: string | undefined;
  /** None for a bare key, which stands for True. */
  readonly value: ast.Expression | undefined;
}

export function classOptions(ctx: Context, { decorators }: ast.ClassDef): ClassOption[] {
  return decorators.flatMap((decorator) =>
    decorator.kind === "Call" && decoratorName(ctx, decorator) === MYPYC_ATTR
      ? decorator.args.map(({ form, name, value }) =>
          form === "positional" && value.kind === "Str"
            ? { decorator, key: value.value, value: undefined }
            : { decorator, key: name?.id, value },
        )
      : [],
  );
}

/** Of two with one key, the later counts. */
export function optionNamed(options: readonly ClassOption[], key: string): ClassOption | undefined {
  return options.findLast((option) => option.key === key);
}

/** Unlike the other options, it counts only as a keyword, and the first one decides. */
export function nativeOption(options: readonly ClassOption[]): ClassOption | undefined {
  return options.find(({ key, value }) => key === "native_class" && value !== undefined);
}

/** None where it is absent, or not written as True or False. */
export function truthOf(option: ClassOption | undefined): boolean | undefined {
  if (option === undefined) return undefined;
  return option.value === undefined || (option.value.kind === "Bool" ? option.value.value : undefined);
}

export interface CompiledClass {
  /** It becomes a C extension type, with a fixed layout. */
  readonly isNative: boolean;
  /** What keeps it from being native, whatever it asks for: a phrase such as `it is an enum`. */
  readonly obstacle: string | undefined;
  /** Protocols are traits too. */
  readonly isTrait: boolean;
  readonly allowsInterpretedSubclasses: boolean;
  readonly isAcyclic: boolean;
}

const compiledClassOf = memoize({
  name: "compiled class",
  compute(cls: ClassHandle): CompiledClass | undefined {
    const { scope } = cls;
    if (scope?.parent?.kind !== "module" || !isCompiled(cls.module)) return undefined;
    const ctx = startHeaderRun(scope);
    const node = scope.classHeader;
    const options = classOptions(ctx, node);
    const obstacle = obstacleOf(ctx, cls, node);
    return {
      isNative: obstacle === undefined && truthOf(nativeOption(options)) !== false,
      obstacle,
      isTrait: cls.isProtocol || cls.decoratorNames.includes(TRAIT),
      allowsInterpretedSubclasses: truthOf(optionNamed(options, "allow_interpreted_subclasses")) === true,
      isAcyclic: truthOf(optionNamed(options, "acyclic")) === true,
    };
  },
});

/** None for a class that mypyc does not compile. */
export function compiledClass(cls: ClassHandle): CompiledClass | undefined {
  return cls.module.isStub ? undefined : compiledClassOf(cls);
}

function obstacleOf(ctx: Context, cls: ClassHandle, node: ast.ClassDef): string | undefined {
  if (!node.decorators.every((decorator) => keepsClassNative(ctx, decorator))) return "it has an unknown decorator";
  if (cls.isTypedDict) return "it is a TypedDict";
  if (cls.declaresNamedTuple) return "it is a named tuple";
  if (cls.isEnum) return "it is an enum";
  const metaclass = cls.metaclass?.class;
  return metaclass && metaclass.fullName !== "abc.ABCMeta" ? `it has the metaclass "${metaclass.name}"` : undefined;
}

function keepsClassNative(ctx: Context, decorator: ast.Expression): boolean {
  const name = resolveEntity(ctx, decorator.kind === "Call" ? decorator.callee : decorator)?.fullName ?? "";
  return NATIVE_DECORATORS.has(name) || (name === MYPYC_ATTR && decorator.kind === "Call");
}

export function isNative(cls: ClassHandle): boolean {
  return compiledClass(cls)?.isNative === true;
}

export function isTrait(cls: ClassHandle): boolean {
  return compiledClass(cls)?.isTrait === true;
}

/** Nearest first, without `object`. */
export function ancestorsOf(cls: ClassHandle): ClassHandle[] {
  return cls.mro.slice(1).filter(({ fullName }) => fullName !== "builtins.object");
}

export function compiledAncestors(cls: ClassHandle): ClassHandle[] {
  return ancestorsOf(cls).filter((ancestor) => compiledClass(ancestor) !== undefined);
}

/** `Generic` or `Protocol`, where the class lists one. They are bases at run time, but have no place in our MRO. */
export function specialBase(cls: ClassHandle): string | undefined {
  return baseHeadsOf(cls).find(({ kind }) => kind === "Generic" || kind === "Protocol")?.kind;
}

/** The name of an ancestor that is not native. */
export function nonNativeAncestor(cls: ClassHandle): string | undefined {
  for (const ancestor of [cls, ...ancestorsOf(cls)]) {
    const found = ancestor !== cls && !isNative(ancestor) ? ancestor.name : specialBase(ancestor);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Whether instances of a native class keep `name` in a field of their own that this class declares. */
export function declaresField(cls: ClassHandle, name: string): boolean {
  if (name === "__slots__" || name === "__deletable__" || !isNative(cls)) return false;
  const member = writtenMember(cls, name);
  return member?.form === "variable" && !member.isClassVar;
}

/** The class whose field or property `name` is reached directly, and not by a look-up at run time. */
export function nativeAttributeOwner(cls: ClassHandle, name: string): ClassHandle | undefined {
  if (!isNative(cls)) return undefined;
  return cls.mro.find(
    (owner) => declaresField(owner, name) || (isNative(owner) && writtenMember(owner, name)?.form === "property"),
  );
}
