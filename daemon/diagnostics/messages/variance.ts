// Messages about the variance of a class's type parameters.

import { error } from "../message";

export const wrongProtocolVariance = error(
  "misc",
  (protocol: string, variable: string, declared: string, used: string) =>
    `"${variable}" is declared ${declared}, but the members of protocol "${protocol}" make it ${used}`,
);

export const usedAgainstVariance = error(
  "spec-generic",
  (variable: string, declared: string, user: string) =>
    `"${variable}" is declared ${declared}, but ${user} does not use it only in that way`,
);
