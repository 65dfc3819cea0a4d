// The constructor of a class that `NewType` makes.

import { ERROR_ANY, NONE, parameter } from "../../types/create";
import { evaluateType } from "../declarations/annotations";
import { isMisnamedNewType } from "../declarations/class-ancestry";
import { type ClassRule, generatedMethod } from "./generated-members";

export const NEW_TYPE_RULE: ClassRule = {
  names: () => ["__init__"],
  member(_, cls, name) {
    const made = name === "__init__" ? cls.definingCall() : undefined;
    if (made === undefined) return undefined;
    const base = made.call.args[1]?.value;
    const type = base && !isMisnamedNewType(cls) ? evaluateType(made.ctx, base, { isClosed: true }) : ERROR_ANY;
    return generatedMethod(cls, name, [parameter("standard", "item", type)], NONE);
  },
};
