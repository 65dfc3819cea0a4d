// Globals, whose types are declared, or inferred from statements near and far.
import type { Feature } from "./feature";

export const variables: Feature = {
  kinds: {
    declared: { role: "value", heads: ["$$: <type><~ = <expression>>", "$$: Final = <1~'a'~<expression>>"] },
    inferred: {
      role: "value",
      heads: [
        "$$ = <expression>",
        "$$ = <@value><~.x~.m()>",
        "$$ = <@type>(<~<value>>)",
        "$$, _ = <<expression>, 1~<value>>",
        "for $$ in <expression>: pass",
        "if <condition>:\n    $$ = <expression>\nelse:\n    $$ = <expression>",
        "if not <condition>:\n    <raise ValueError~pass~<@function>(1)>\n$$ = <@value>",
      ],
    },
    completed: {
      role: "value",
      heads: ["$$ = <[]~[]~{}~None>"],
      parts: [
        "$$.append(<expression>)",
        "$$[<value>] = <expression>",
        "if <condition>:\n    $$ = <expression>",
        "def set_$$(p: <type>) -> None:\n    <global $$\n    $$ = p~$$.append(p)>",
        "assert <condition>",
      ],
    },
  },
};
