// Whether a function takes the calls that a signature allows: the five rules under "Signatures" in docs/type-relations.md.

import { tupleOf } from "../builtins";
import type { TypeEnvironment } from "../environment";
import { meetTypes } from "../meet";
import type { Parameter, ParameterList, Type } from "../model";
import { isPositional, isRequired, isStar, keywordOf, starParameter } from "../parameters";
import { ASSIGNABLE, type Relation } from "../relation";
import { fits } from "../subtype";
import { type Route, routesBetween } from "./routes";

export type TypeTest = (env: TypeEnvironment, sent: Type, received: Type) => boolean;

export interface CallTerms {
  /** Says whether `...` is gradual and whether names count. By default, `ASSIGNABLE`. */
  readonly relation?: Relation;
  /** Whether an argument of one type will do for a parameter of another. By default, whether it fits. */
  readonly passes?: TypeTest;
  /** One call that both take is enough, so optional arguments may be left out. */
  readonly someCall?: boolean;
}

export interface CallFault {
  readonly rule: "arrival" | "agreement" | "supply" | "collision" | "type";
  /** Absent for a receiver that nothing is sent to. */
  readonly route: Route | undefined;
  readonly receiver: Parameter | undefined;
}

/** The first rule that is broken. Types come last, since they cost the most. */
export function findCallFault(
  env: TypeEnvironment,
  callee: ParameterList,
  allowed: ParameterList,
  terms: CallTerms,
): CallFault | undefined {
  const relation = terms.relation ?? ASSIGNABLE;
  const isEllipsis = endsInEllipsis(allowed, relation);
  if (isEllipsis && allowed.parameters.length === 2) return undefined;
  const someCall = terms.someCall === true;
  const all = routesBetween(allowed, callee);
  const mayCollide = isEllipsis || (!relation.strictConcatenate && (isConcatenated(callee) || isConcatenated(allowed)));
  const excusesPositions = isEllipsis || takesAnyPositions(callee, allowed, relation);
  const isExcused = ({ sender, receiver }: Route): boolean =>
    sender.kind === "*args"
      ? excusesPositions
      : sender.kind === "**kwargs" && (isEllipsis || (mayCollide && receiver !== undefined && !isStar(receiver)));
  const routes = excusesPositions || mayCollide ? all.filter((route) => !isExcused(route)) : all;
  return (
    misdirected(routes, relation.ignorePositionalNames, someCall) ??
    unsupplied(callee, all) ??
    (someCall ? undefined : suppliedSometimes(routes)) ??
    (mayCollide ? undefined : collision(all)) ??
    wrongType(env, routes, relation, terms.passes, someCall)
  );
}

function fault(rule: CallFault["rule"], route: Route): CallFault {
  return { rule, route, receiver: route.receiver };
}

/** Keyword-only parameters may stand between `*args: Any` and `**kwargs: Any`. */
function endsInEllipsis(list: ParameterList, { isGradual, strictSpec }: Relation): boolean {
  const last = list.parameters.at(-1);
  if (!isGradual || last?.kind !== "**kwargs" || !isUnknown(last.type)) return false;
  const rest = starParameter(list, "*args")?.type;
  // By the specification, `*args: T` does not become gradual when `T` is Any.
  return isUnknown(rest) && !(strictSpec && rest?.kind === "Any" && rest.source === "derived");
}

/** For mypy's sake, a final `*args: Any` stands for whatever positional parameters the function has. */
function takesAnyPositions(callee: ParameterList, allowed: ParameterList, relation: Relation): boolean {
  const last = allowed.parameters.at(-1);
  if (last?.kind !== "*args" || !isUnknown(last.type) || !relation.isGradual || relation.strictSpec) return false;
  return callee.parameters.every((item) => isPositional(item) || item.kind === "*args");
}

function isUnknown(type: Type | undefined): boolean {
  return type?.kind === "Any" || type?.kind === "Erased";
}

/**
 * A wrapper's named parameter in front of `P.args` could collide with a keyword in `P.kwargs`. For mypy's sake that is
 * allowed. Only `Concatenate` puts a nameless parameter in front of `**kwargs`, so it shows once `P` is solved too.
 */
function isConcatenated({ parameters }: ParameterList): boolean {
  return (
    parameters.at(-1)?.kind === "**kwargs" &&
    parameters.some(({ kind, name }) => kind === "positional-only" && name === undefined)
  );
}

/** Arrival and agreement. */
function misdirected(routes: readonly Route[], mayRename: boolean, someCall: boolean): CallFault | undefined {
  for (let index = 0; index < routes.length; index++) {
    const route = routes[index];
    const { sender, receiver } = route;
    const next = routes[index + 1];
    const hasTwoRoutes = sender.kind === "standard" && route.position >= 0 && next?.sender === sender;
    if (receiver === undefined) {
      // For mypy's sake, an argument that could be left out must still not arrive by its keyword alone.
      if (!someCall || isRequired(sender) || hasTwoRoutes) return fault("arrival", route);
    } else if (hasTwoRoutes) {
      index++;
      if (next.receiver === undefined) {
        const isLeftOut =
          someCall && keywordOf(receiver) === undefined && !(isRequired(sender) && isRequired(receiver));
        if (!mayRename && !isLeftOut) return { rule: "arrival", route: next, receiver };
      } else if (!isSpare(receiver) || !isSpare(next.receiver)) {
        // For mypy's sake, this holds for a renamed parameter too, whose old name arrives in `**kwargs`.
        return { rule: "agreement", route: next, receiver };
      }
    }
  }
  return undefined;
}

/** It can be reached in one way only, and may go without an argument. */
function isSpare(receiver: Parameter): boolean {
  return receiver.kind !== "standard" && !isRequired(receiver);
}

function unsupplied({ parameters }: ParameterList, routes: readonly Route[]): CallFault | undefined {
  for (let index = 0; index < parameters.length; index++) {
    const receiver = parameters[index];
    if (isRequired(receiver) && routes[index]?.receiver !== receiver && !routes.some((to) => to.receiver === receiver))
      return { rule: "supply", route: undefined, receiver };
  }
  return undefined;
}

function suppliedSometimes(routes: readonly Route[]): CallFault | undefined {
  for (const route of routes)
    if (route.receiver !== undefined && isRequired(route.receiver) && !isRequired(route.sender))
      return fault("supply", route);
  return undefined;
}

function collision(routes: readonly Route[]): CallFault | undefined {
  for (const route of routes) {
    const { sender, receiver } = route;
    if (route.position >= 0 || receiver?.kind !== "standard") continue;
    const rival = routes.find((other) => other.position >= 0 && other.receiver === receiver);
    if (rival !== undefined && (isRequired(sender) || isRequired(rival.sender))) return fault("collision", route);
  }
  return undefined;
}

function wrongType(
  env: TypeEnvironment,
  routes: readonly Route[],
  relation: Relation,
  passes: TypeTest | undefined,
  someCall: boolean,
): CallFault | undefined {
  for (let index = 0; index < routes.length; index++) {
    const route = routes[index];
    const { sender, receiver } = route;
    if (receiver === undefined) continue;
    // For mypy's sake, two starred parameters are compared although both could stay empty.
    if (someCall && !isRequired(sender) && !isRequired(receiver) && !(isStar(sender) && isStar(receiver))) continue;
    let sent = sender.type;
    let received = receiver.type;
    // An argument with two receivers must do for both at once.
    const twin =
      sender.kind === "standard" && routes[index + 1]?.sender === sender ? routes[++index].receiver : undefined;
    if (twin !== undefined) received = meetTypes(env, received, twin.type);
    // For mypy's sake, `*args: Any` does not take the items of `*Ts`, though `*args: object` does.
    const isRefused = sent.kind === "Unpack" && sent.inner.kind === "TypeVarTuple" && received.kind === "Any";
    if (sender.kind === "*args" && receiver.kind === "*args" && !isRefused && isPacked(sent) !== isPacked(received)) {
      sent = wholeTuple(env, sent);
      received = wholeTuple(env, received);
    }
    if (!(passes ? passes(env, sent, received) : fits(env, sent, received, relation))) return fault("type", route);
  }
  return undefined;
}

function isPacked({ kind }: Type): boolean {
  return kind === "Unpack";
}

/** The type of `args` itself, for the annotation of `*args`. */
function wholeTuple(env: TypeEnvironment, type: Type): Type {
  return type.kind === "Unpack" ? type.inner : tupleOf(env, type);
}
