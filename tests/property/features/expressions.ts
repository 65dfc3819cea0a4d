// Expressions and conditions. `p` and `q` are the parameters of the function around them.
import type { Feature } from "./feature";

export const expressions: Feature = {
  kinds: {},
  phrases: {
    value: ["<@value>", "<@value>", "<1~'a'~None~1.5>", "<@type>()", "<local>", "<local>", "<local>"],
    local: ["p", "p", "q"],
    object: ["<local>", "<local>", "<@value>", "<@type><()~>"],
    expression: [
      "<value>",
      "<value>",
      "<object>.<attribute>",
      "<object>.<attribute><~.x~[0]>",
      "<object>.<method>(<~~<value>>)",
      "<@type>(<<value>~x=<value>~<value>, <value>>)",
      "[<value>, <expression>]",
      "<(<value>, <expression>)~{<value>: <value>}~<@function>~<@type>>",
      "<(<value> if <condition> else <value>)~(<value> or <value>)~<object> + <value>~<object>[0]>",
      "<[each for each in <object>]~(lambda: <expression>)~list(<object>)~cast(<simple>, <value>)>",
    ],
    condition: [
      "isinstance(<object>, <simple>)",
      "isinstance(<local>, <@type>)",
      "<object><~.x> is <~not >None",
      "<<object>~callable(<object>)~hasattr(<object>, 'x')~<object> == <value>>",
    ],
  },
  imports: { typing: ["cast"] },
};
