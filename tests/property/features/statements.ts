// Code that only uses the other declarations, to reveal their types and to give errors.
import type { Feature } from "./feature";

export const statements: Feature = {
  kinds: {
    "use in a function": {
      role: "use",
      heads: ["def $$(p: <simple>, q: <type>) -> <None~<type>>:"],
      parts: ["<statement>"],
    },
    "use at the top level": {
      role: "use",
      heads: ["reveal_type(<@value>)", "reveal_type(<<@function>~<@type>>)"],
      parts: ["<statement>", "reveal_type(<@value>)"],
    },
  },
  phrases: {
    statement: [
      "reveal_type(<expression>)",
      "reveal_type(<expression>)",
      "reveal_type(<object>.<<attribute>~<method>>)",
      "<object>.<attribute> = <expression><~~  # type: ignore~  # type: ignore[attr-defined]>",
      "if <condition>:\n    reveal_type(<object>)\nelse:\n    reveal_type(<local>)",
      "for item in <object>:\n    <statement>",
      "match <object>:\n    case <<@type>(x=got)~<@type>(got)~[got, *_]~{'x': got}>:\n        reveal_type(got)",
      "class Local(<@type>):\n    <attribute> = <expression>\nreveal_type(Local()<~.x>)",
      "<assert <condition>~<@function>(<value>)~kept = <expression>\nreveal_type(kept)>",
    ],
  },
};
