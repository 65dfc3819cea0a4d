// The variance of a class's type parameters, as its members and bases use them.

import { usedAgainstVariance, wrongProtocolVariance } from "../../diagnostics/messages/variance";
import { memoize } from "../../graph/memoize";
import { headerSpan } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { asOwnArgument, instance, NEVER, selfVariable } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { equalTypes } from "../../types/equality";
import type { ClassInfo, Type, Variance } from "../../types/model";
import { expandUnpacked, isPositional } from "../../types/parameters";
import { Polarity, polarityIn, polarityOf, varianceFrom } from "../../types/polarity";
import { isFunctionLike, signaturesOf } from "../../types/shape";
import { asAncestor, substitute, substituteInstance } from "../../types/substitute";
import { type Context, isEnabled, newEnvironment, report } from "../context";
import { asHandle, type ClassHandle } from "../declarations/class-handle";
import { propertySetterType } from "../functions/function-types";
import type { Member } from "./member";
import {
  findMember,
  isWritable,
  memberType,
  ownMember,
  ownMemberNames,
  promisesAssignment,
  protocolMembers,
} from "./member-lookup";

/** A type through which values leave an object, enter it, or both. */
interface Use {
  readonly type: Type;
  readonly polarity: Polarity;
  /** An attribute that can be assigned. As in mypy, that only rules out that a TypeVar is covariant. */
  readonly isAssigned?: boolean;
}

/** These make a new object, and put nothing into an existing one. */
const CONSTRUCTORS: ReadonlySet<string> = new Set(["__init__", "__new__", "__post_init__", "__replace__"]);

function usesOfMember(env: TypeEnvironment, member: Member, isProtocol: boolean): Use[] {
  const { form, symbol, name } = member;
  if (form === "definition" || CONSTRUCTORS.has(name) || (form === "method" && symbol === undefined)) return [];
  const type = memberType(undefined, member);
  // Only the class itself is expected to assign a private attribute.
  const isSettable =
    !member.isFinal &&
    (isProtocol ? promisesAssignment(member) : isWritable(member) && (!name.startsWith("_") || name.endsWith("__")));
  if (form === "variable" || !isFunctionLike(type))
    return [{ type, polarity: isSettable && isProtocol ? Polarity.Both : Polarity.Out, isAssigned: isSettable }];
  const uses: Use[] = [];
  for (const { parameters, returns, guard, isBound } of signaturesOf(type).map(expandUnpacked)) {
    const takesSelf = member.binding !== "static" && !isBound && parameters.length > 0 && isPositional(parameters[0]);
    for (const item of parameters.slice(takesSelf ? 1 : 0)) uses.push({ type: item.type, polarity: Polarity.In });
    // As in mypy, a method may return its own class whatever the variance.
    if (!isProtocol && isOwnType(returns, member.owner)) continue;
    uses.push({ type: guard?.type ?? returns, polarity: guard?.form === "TypeIs" ? Polarity.Both : Polarity.Out });
  }
  const setter = isSettable && symbol ? propertySetterType(env, symbol) : undefined;
  if (!isSettable || (setter === undefined && !isProtocol)) return uses;
  return [...uses, { type: setter?.parameters.at(-1)?.type ?? signaturesOf(type)[0].returns, polarity: Polarity.In }];
}

function isOwnType(type: Type, cls: ClassHandle): boolean {
  return (type.kind === "TypeVar" && type.name === "Self") || equalTypes(type, cls.selfType);
}

const usesOfClass = memoize({
  name: "uses of type parameters",
  compute(cls: ClassHandle): readonly Use[] {
    const env = newEnvironment(cls.module);
    const { selfType } = cls;
    if (selfType.kind === "TypedDict") {
      const fields = [...selfType.fields.values(), ...(selfType.extraItems ? [selfType.extraItems] : [])];
      return fields.map(({ type, isReadOnly }) => ({ type, polarity: isReadOnly ? Polarity.Out : Polarity.Both }));
    }
    const inherited = [...cls.bases, ...(cls.tupleItems ?? [])].map((type) => ({ type, polarity: Polarity.Out }));
    const members = ownMemberNames(cls).flatMap((name) => ownMember(cls, name) ?? []);
    const uses = members.flatMap((member) => usesOfMember(env, member, cls.isProtocol));
    if (cls.isProtocol) return [...inherited, ...uses];
    const spelled = (use: Use): Use => ({ ...use, type: substitute(env, use.type, [selfVariable(cls)], [selfType]) });
    return [...inherited, ...uses.map(spelled)];
  },
  rank: 50,
  onCycle: (): readonly Use[] => [],
});

function polarityOver(
  uses: readonly Use[],
  cls: ClassInfo,
  index: number,
  ofParameter: (info: ClassInfo, index: number) => Polarity,
): Polarity {
  const variable = cls.typeParameters[index];
  let found = Polarity.None;
  for (const { type, polarity, isAssigned } of uses) {
    const own = polarityIn(type, variable, polarity, ofParameter);
    const ruledOut = variable.kind === "TypeVar" ? Polarity.In : Polarity.Both;
    found |= isAssigned && own !== Polarity.None ? own | ruledOut : own;
  }
  return found;
}

/**
 * Classes may use each other in a circle. So all that this one reaches start as unused, and are widened together until
 * none changes. That gives the same answer whichever is asked first.
 */
const inferredVariances = memoize({
  name: "inferred variances",
  compute(cls: ClassHandle): readonly Variance[] {
    const found = new Map<ClassInfo, Polarity[]>([[cls, cls.typeParameters.map(() => Polarity.None)]]);
    const ofParameter = (info: ClassInfo, index: number): Polarity => {
      const { variance } = info.typeParameters[index].traits;
      if (variance !== "inferred") return polarityOf(variance);
      if (!found.has(info))
        found.set(
          info,
          info.typeParameters.map(() => Polarity.None),
        );
      return found.get(info)![index];
    };
    for (let isChanged = true; isChanged; ) {
      isChanged = false;
      for (const [info, polarities] of found) {
        polarities.forEach((known, index) => {
          // As in mypy, a class's own members take it to be covariant.
          polarities[index] |= polarityOver(usesOfClass(asHandle(info)), info, index, (used, at) =>
            used === info && at === index && !info.isProtocol ? Polarity.Out : ofParameter(used, at),
          );
          isChanged ||= polarities[index] !== known;
        });
      }
    }
    return found.get(cls)!.map(varianceFrom);
  },
  // The type of an attribute may have to be inferred with the help of the very variance that it decides.
  rank: 50,
  onCycle: (cls: ClassHandle): readonly Variance[] => cls.typeParameters.map(() => "covariant"),
});

export function inferredVariance(cls: ClassHandle, index: number): Variance {
  return inferredVariances(cls)[index];
}

/** Structural checks follow a protocol's members, and nominal ones its declaration, so the two must agree. */
export function checkProtocolVariance(ctx: Context, node: ast.Span, cls: ClassHandle): void {
  const parameters = cls.typeParameters;
  if (!parameters.some(({ kind, traits }) => kind === "TypeVar" && traits.variance !== "inferred")) return;
  const self = instance(cls, parameters.map(asOwnArgument));
  const uses = protocolMembers(cls).flatMap((name) => {
    const member = findMember(cls, name);
    if (member === undefined) return [];
    const owner = asAncestor(ctx.env, self, member.owner);
    return usesOfMember(ctx.env, member, true).map(({ type, polarity }) => ({
      type: substituteInstance(ctx.env, type, owner),
      polarity,
    }));
  });
  parameters.forEach(({ kind, name, traits: { variance } }, index) => {
    if (kind !== "TypeVar" || variance === "inferred") return;
    const used = varianceFrom(polarityOver(uses, cls, index, declaredPolarity));
    if (used !== variance) report(ctx, node, wrongProtocolVariance, cls.name, name, variance, used);
  });
}

/** The uses against a declared variance that only the specification forbids: deep in a base, or of a variadic parameter. */
export function checkDeclaredVariance(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  if (!isEnabled(ctx, "spec-generic")) return;
  const header = headerSpan(node);
  cls.typeParameters.forEach(({ kind, name, traits: { variance } }, index) => {
    if (variance === "inferred" || variance === "invariant") return;
    const isAgainst = (uses: readonly Use[]): boolean =>
      (polarityOver(uses, cls, index, declaredPolarity) & ~polarityOf(variance)) !== 0;
    for (const base of cls.bases) {
      // A type variable that is itself an argument of the base has a rule of its own.
      const args = base.args.map((argument) => (argument.kind === "TypeVar" ? NEVER : argument));
      if (isAgainst([{ type: instance(base.class, args), polarity: Polarity.Out }]))
        report(ctx, header, usedAgainstVariance, name, variance, `the base "${base.class.name}"`);
    }
    if (kind === "TypeVar") return;
    for (const statement of node.body) {
      const member = statement.kind === "FunctionDef" ? ownMember(cls, statement.name.id) : undefined;
      if (statement.kind === "FunctionDef" && member && isAgainst(usesOfMember(ctx.env, member, false)))
        report(ctx, statement.name, usedAgainstVariance, name, variance, `"${member.name}"`);
    }
  });
}

function declaredPolarity(info: ClassInfo, index: number): Polarity {
  return polarityOf(info.varianceOf(index));
}
