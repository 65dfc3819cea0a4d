// Where the arguments go when a call that one signature allows is made to another: "Signatures" in docs/type-relations.md.
//
// Fitting, overlap, inference and the notes under a message all need to know which parameter meets which. They share this
// one list, and differ only in what they ask of each route.

import type { Parameter, ParameterList } from "../model";
import { isPositional, keywordOf, starParameter } from "../parameters";

/** One way to pass an argument. */
export interface Route {
  readonly sender: Parameter;
  /** Absent where the call would fail for want of a parameter. */
  readonly receiver: Parameter | undefined;
  /** -1 for a keyword. */
  readonly position: number;
}

/**
 * In the order of the senders. A standard parameter has its position first, and then its keyword, unless that leads to the
 * same receiver. The endless routes from a starred parameter to a starred one, or to none, are listed as one.
 */
export function routesBetween(allowed: ParameterList, callee: ParameterList): Route[] {
  const routes: Route[] = [];
  const senders = allowed.parameters;
  const receivers = callee.parameters;
  for (let index = 0; index < senders.length; index++) {
    const sender = senders[index];
    if (sender.kind === "*args") {
      let position = index;
      for (; position < receivers.length && isPositional(receivers[position]); position++)
        routes.push({ sender, receiver: receivers[position], position });
      routes.push({ sender, receiver: starParameter(callee, "*args"), position });
    } else if (sender.kind === "**kwargs") {
      for (const receiver of receivers) {
        const keyword = keywordOf(receiver);
        if (keyword !== undefined && namedParameter(allowed, keyword) === undefined)
          routes.push({ sender, receiver, position: -1 });
      }
      routes.push({ sender, receiver: starParameter(callee, "**kwargs"), position: -1 });
    } else {
      const atPosition = sender.kind === "keyword-only" ? undefined : receiverAt(callee, index);
      if (sender.kind !== "keyword-only") routes.push({ sender, receiver: atPosition, position: index });
      const keyword = keywordOf(sender);
      if (keyword === undefined) continue;
      const receiver = namedParameter(callee, keyword) ?? starParameter(callee, "**kwargs");
      if (sender.kind === "keyword-only" || receiver !== atPosition) routes.push({ sender, receiver, position: -1 });
    }
  }
  return routes;
}

function receiverAt(list: ParameterList, position: number): Parameter | undefined {
  const { parameters } = list;
  return position < parameters.length && isPositional(parameters[position])
    ? parameters[position]
    : starParameter(list, "*args");
}

function namedParameter({ parameters }: ParameterList, keyword: string): Parameter | undefined {
  for (let index = 0; index < parameters.length; index++)
    if (keywordOf(parameters[index]) === keyword) return parameters[index];
  return undefined;
}
