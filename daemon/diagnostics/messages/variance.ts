// Messages about the variance of a class's type parameters.

import { error } from "../message";

export const wrongProtocolVariance = error(
  "misc",
  (protocol: string, variable: string, declared: string, used: string) =>
    `"${variable}" is declared ${declared}, but the members of protocol "${protocol}" make it ${used}`,
);
