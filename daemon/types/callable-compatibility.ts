// Whether one signature accepts every call that another does.

import { applySolutions } from "./apply";
import { tupleOf } from "./builtins";
import { inferFromParameterLists } from "./callable-constraints";
import { type Constraint, infer } from "./constraints";
import type { TypeEnvironment } from "./environment";
import { meetTypes } from "./meet";
import { type CallableType, Holds, type ParameterList, type Type } from "./model";
import { type Slot, slotAt, slotByName, slotByPosition } from "./parameter-slots";
import { expandUnpacked, isPositional, isStar, isTrivialList, keywordOf, starParameter } from "./parameters";
import { proper } from "./shape";
import { solve } from "./solve";
import { freshen } from "./substitute";
import { mentionsVariable } from "./traverse";

type Relation = (env: TypeEnvironment, a: Type, b: Type) => boolean;

export interface CompatibilityOptions {
  readonly isCompatible: Relation;
  readonly isCompatibleReturn?: Relation;
  /** `...` is not taken to accept every list of parameters. */
  readonly isProper?: boolean;
  readonly ignoreReturn?: boolean;
  readonly ignorePositionalNames?: boolean;
  readonly parametersCovariant?: boolean;
  /** Asks whether some call fits both signatures, rather than every call of the right one. */
  readonly allowPartialOverlap?: boolean;
  readonly strictConcatenate?: boolean;
  /** Only `*args: Any` together with `**kwargs: Any` is gradual. */
  readonly strictSpec?: boolean;
}

export function isCallableCompatible(
  env: TypeEnvironment,
  given: CallableType,
  wanted: CallableType,
  options: CompatibilityOptions,
): boolean {
  if (wanted.classObject && !given.classObject && !options.allowPartialOverlap) return false;
  if (options.strictSpec && mayPassAnyKeyword(wanted) && starParameter(given, "**kwargs") === undefined) return false;
  const right = expandUnpacked(wanted);
  const left =
    given.variables.length > 0 ? unifyGenericCallable(env, given, right, options.ignoreReturn === true) : given;
  if (left === undefined) return false;
  if (!options.ignoreReturn && !(options.isCompatibleReturn ?? options.isCompatible)(env, left.returns, right.returns))
    return false;
  const ignoreNames = options.ignorePositionalNames === true || left.isUnannotated || right.isUnannotated;
  return new Comparison(env, expandUnpacked(left), right, options, ignoreNames).holds();
}

export function areParametersCompatible(
  env: TypeEnvironment,
  left: ParameterList,
  right: ParameterList,
  options: CompatibilityOptions,
): boolean {
  return new Comparison(env, left, right, options, options.ignorePositionalNames === true).holds();
}

/** Solves the variables of `generic` so that it comes as near as it can to being a subtype of `target`. */
export function unifyGenericCallable(
  env: TypeEnvironment,
  generic: CallableType,
  target: CallableType,
  ignoreReturn: boolean,
  returnDirection: "subtype" | "supertype" = "subtype",
): CallableType | undefined {
  const isShared = (target.holds & Holds.TypeVariable) !== 0 && mentionsVariable(target, generic.variables);
  const left = expandUnpacked(isShared ? freshen(env, generic) : generic);
  const constraints: Constraint[] = [];
  inferFromParameterLists(env, left, expandUnpacked(target), "subtype", constraints);
  if (!ignoreReturn) infer(env, left.returns, target.returns, returnDirection, constraints);
  const { solutions } = solve(env, left.variables, constraints, { polymorphic: true });
  if (solutions.includes(undefined)) return undefined;
  let isValid = true;
  const applied = applySolutions(env, left, solutions, () => {
    isValid = false;
  });
  return isValid ? applied : undefined;
}

/** The parameter of `list` that receives an argument meant for `model`. */
export function correspondingSlot(env: TypeEnvironment, list: ParameterList, model: Slot): Slot | undefined {
  const byName = slotByName(list, model.name);
  const byPosition = slotByPosition(list, model.position);
  if (byName === undefined || byPosition === undefined) return byName ?? byPosition;
  // An optional positional-only and an optional keyword-only parameter together take the place of a standard one.
  const isSplit = !byName.isRequired && !byPosition.isRequired && byPosition.name === undefined && byName.position < 0;
  if (!isSplit) return byName;
  const type = byName.type.kind === "ParamSpec" ? byName.type : meetTypes(env, byName.type, byPosition.type);
  return { name: byName.name, position: byPosition.position, type, isRequired: false };
}

class Comparison {
  private readonly isPartial: boolean;

  constructor(
    private readonly env: TypeEnvironment,
    private readonly left: ParameterList,
    private readonly right: ParameterList,
    private readonly options: CompatibilityOptions,
    private readonly ignoreNames: boolean,
  ) {
    this.isPartial = options.allowPartialOverlap === true;
  }

  holds(): boolean {
    const { left, right, options } = this;
    if (!options.isProper && isTrivialList(right) && this.endsGradually()) return true;
    if (!this.acceptsNamedParameters()) return false;
    const rightArgs = starParameter(right, "*args");
    const rightKwargs = starParameter(right, "**kwargs");
    if (rightArgs === undefined && rightKwargs === undefined) return this.demandsNoMore();
    if (!options.isProper && this.endsGradually()) return true;
    // `*args: Any` alone is taken to stand for any positional parameters.
    const isOpenEnded =
      !options.isProper &&
      !options.strictSpec &&
      rightKwargs === undefined &&
      right.parameters.at(-1) === rightArgs &&
      isUnknown(rightArgs?.type) &&
      left.parameters.every((item) => isPositional(item) || item.kind === "*args");
    if (rightArgs && !isOpenEnded && !this.acceptsArgs(rightArgs.type, right.parameters.indexOf(rightArgs)))
      return false;
    return (rightKwargs === undefined || this.acceptsKwargs(rightKwargs.type)) && this.demandsNoMore();
  }

  /** Keyword-only parameters may stand between `*args: Any` and `**kwargs: Any`. */
  private endsGradually(): boolean {
    const args = starParameter(this.right, "*args")?.type;
    // By the specification, `*args: T` does not become gradual when `T` is Any.
    if (this.options.strictSpec && args?.kind === "Any" && args.source === "derived") return false;
    return isUnknown(args) && isUnknown(starParameter(this.right, "**kwargs")?.type);
  }

  private accepts(leftType: Type, rightType: Type): boolean {
    const { isCompatible, parametersCovariant } = this.options;
    return parametersCovariant
      ? isCompatible(this.env, leftType, rightType)
      : isCompatible(this.env, rightType, leftType);
  }

  private acceptsNamedParameters(): boolean {
    const { left, right } = this;
    for (let index = 0; index < right.parameters.length; index++) {
      if (isStar(right.parameters[index])) continue;
      const wanted = slotAt(right, index);
      const given = correspondingSlot(this.env, left, wanted);
      if (given === undefined ? !this.isPartial || wanted.isRequired : !this.slotFits(given, wanted)) return false;
    }
    return true;
  }

  private acceptsArgs(type: Type, start: number): boolean {
    const { left } = this;
    const star = starParameter(left, "*args");
    if (star === undefined ? !this.isPartial : !this.acceptsStar(star.type, type)) return false;
    const wanted: Slot = { name: undefined, position: -1, type, isRequired: false };
    for (let index = start; index < left.parameters.length && isPositional(left.parameters[index]); index++) {
      if (this.isPartial && left.parameters[index].isOptional) break;
      if (!this.slotFits(slotAt(left, index), wanted)) return false;
    }
    return true;
  }

  /** `*args: X` takes the items of `*args: *Ts` where `X` takes anything. */
  private acceptsStar(leftType: Type, rightType: Type): boolean {
    if ((leftType.kind === "Unpack") === (rightType.kind === "Unpack")) return this.accepts(leftType, rightType);
    return this.accepts(
      leftType.kind === "Unpack" ? leftType.inner : tupleOf(this.env, leftType),
      rightType.kind === "Unpack" ? rightType.inner : tupleOf(this.env, rightType),
    );
  }

  private acceptsKwargs(type: Type): boolean {
    const { left, right } = this;
    const star = starParameter(left, "**kwargs");
    if (star === undefined ? !this.isPartial : !this.accepts(star.type, type)) return false;
    if (!this.checksKeywordClashes()) return true;
    const wanted: Slot = { name: undefined, position: -1, type, isRequired: false };
    return left.parameters.every((item, index) => {
      const name = keywordOf(item);
      if (name === undefined || right.parameters.some((other) => keywordOf(other) === name)) return true;
      if (this.options.ignorePositionalNames && isPositional(item)) return true;
      return (this.isPartial && item.isOptional) || this.slotFits(slotAt(left, index), wanted);
    });
  }

  /**
   * A named parameter in front of `P.args` could clash with a keyword in `P.kwargs`. Wrappers are commonly written so
   * all the same, and that is accepted unless the strict reading is asked for.
   */
  private checksKeywordClashes(): boolean {
    return this.options.strictConcatenate === true || !(isConcatenation(this.left) || isConcatenation(this.right));
  }

  private demandsNoMore(): boolean {
    const { left, right } = this;
    for (let index = 0; index < left.parameters.length; index++) {
      if (isStar(left.parameters[index])) continue;
      const given = slotAt(left, index);
      const byName = slotByName(right, given.name);
      const byPosition = slotByPosition(right, given.position);
      if (byName === undefined || byPosition === undefined) {
        if (given.isRequired && byName === byPosition) return false;
      } else if (
        byName.position !== byPosition.position &&
        (byName.isRequired || byPosition.isRequired) &&
        this.checksKeywordClashes()
      ) {
        // A call could pass it twice.
        return false;
      }
    }
    return true;
  }

  private slotFits(given: Slot, wanted: Slot): boolean {
    const isPartial = this.isPartial && !(given.isRequired && wanted.isRequired);
    const isRenamed = wanted.name !== undefined && (given.name === undefined ? !isPartial : given.name !== wanted.name);
    if (isRenamed && (!this.ignoreNames || wanted.position < 0)) return false;
    if (wanted.position >= 0 && given.position !== wanted.position) return false;
    if (!wanted.isRequired) {
      if (given.isRequired && !isPartial) return false;
      if (!given.isRequired && isPartial) return true;
    }
    return this.accepts(given.type, wanted.type);
  }
}

function isUnknown(type: Type | undefined): boolean {
  return type?.kind === "Any" || type?.kind === "Erased";
}

/** Only `Concatenate` puts a nameless parameter in front of `**kwargs`, so this holds once its ParamSpec is solved too. */
function isConcatenation(list: ParameterList): boolean {
  return (
    list.parameters.at(-1)?.kind === "**kwargs" &&
    list.parameters.some(({ kind, name }) => kind === "positional-only" && name === undefined)
  );
}

/** A value of an open TypedDict may hold more keys than it declares, and `**` passes those too. */
function mayPassAnyKeyword(list: ParameterList): boolean {
  const type = starParameter(list, "**kwargs")?.type;
  const packed = type?.kind === "Unpack" ? proper(type.inner) : undefined;
  return packed?.kind === "TypedDict" && packed.extraItems === undefined;
}
