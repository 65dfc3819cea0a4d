// Functions, overloads, decorators and type guards.
import type { Feature } from "./feature";

export const functions: Feature = {
  kinds: {
    plain: {
      role: "function",
      heads: [
        "<~~async >def $$(p: <type>, q: <type> = <value>) -> <<type>~None~NoReturn>:",
        "def $$(p, q=1):",
        "def $$(p: <@variable>, *q: <type>) -> <<@variable>~list[<@variable>]>:",
        "def $$[P<~: <simple>>](p: <P~Iterable[P]~<@generic>[P]>, q: int = 1) -> P:",
        "def $$(p: object, q: int = 1) -> <TypeGuard~TypeIs>[<simple>]:",
      ],
      parts: ["<statement>", "return <expression>", "<yield p~pass~raise NotImplementedError>"],
    },
    decorated: {
      role: "function",
      heads: ["@<<@decorator>~<@function>~<@value>~cache~deprecated('old')>\ndef $$(p: <type>, q: int = 1) -> <type>:"],
      parts: ["<statement>", "return <expression>"],
    },
    overloaded: {
      role: "function",
      heads: ["@overload\ndef $$(p: <type>) -> <type>: ..."],
      parts: [
        "@overload\ndef $$(p: <type><~, q: <simple>>) -> <type>: ...",
        "@overload\ndef $$(p: <type>) -> <type>: ...\ndef $$(p: <Any~<type>>, q: Any = 1) -> Any: return p",
      ],
    },
    decorator: {
      role: "function",
      heads: [
        "def $$[P](p: P) -> <P~list[P]~<type>>: <body>",
        "def $$[**P, R](p: Callable[P, R]) -> Callable[P, <R~list[R]~<type>>]: <body>",
        "@dataclass_transform(<~kw_only_default=True~frozen_default=True>)\ndef $$[P](p: P) -> P: return p",
      ],
    },
  },
  phrases: {
    expression: ["<@function>(<value>)", "<@function>(<expression>)"],
    condition: ["<@function>(<value>)"],
  },
  imports: {
    functools: ["cache"],
    typing: ["NoReturn", "TypeGuard", "TypeIs", "dataclass_transform", "overload"],
    typing_extensions: ["deprecated"],
  },
};
