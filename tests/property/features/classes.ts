// Ordinary, generic and abstract classes, and protocols.
import type { Feature } from "./feature";

const GENERIC_MEMBERS = [
  "<attribute>: P",
  "def <method>(self) -> <P~list[P]~$$[P]~<@generic>[P]>: <body>",
  "def <method>(self, p: P) -> <type>: <body>",
  "def __init__(self, p: P) -> None:\n    self.<attribute> = <p~[p]>",
  "def __iter__(self) -> Iterator[P]: <body>",
];

export const classes: Feature = {
  kinds: {
    class: { role: "type", heads: ["class $$:", "<@final\n~@<@decorator>\n~>class $$:"], parts: ["<member>"] },
    subclass: {
      role: "type",
      heads: ["class $$(<@type>):", "class $$(<<@class>, <@type>~<@generic>[<simple>]~list[<simple>]~Exception>):"],
      parts: ["<member>"],
    },
    abstract: {
      role: "type",
      heads: ["class $$(<ABC~metaclass=ABCMeta~metaclass=<@type>~type>):"],
      parts: ["@abstractmethod\ndef <method>(self) -> <type>: ...", "<member>"],
    },
    generic: {
      role: "type",
      heads: ["class $$[P]:", "class $$[P<: <simple>~ = <simple>~>](<<@generic>[P]~Protocol~>):"],
      parts: [...GENERIC_MEMBERS, "<member>"],
    },
    "generic by variable": {
      role: "type",
      heads: ["class $$(<Generic~Protocol~<@generic>>[<@variable>]):"],
      parts: [...GENERIC_MEMBERS.map((member) => member.replace(/\bP\b/g, "<@variable>")), "<member>"],
    },
    "use as a protocol": {
      role: "use",
      heads: ["def $$(p: <int~str~<@type>~<@generic>[<simple>]>) -> <<@protocol>~Iterable[<@type>]>:\n    return p"],
    },
    protocol: {
      role: "type",
      weight: 4,
      heads: ["class $$(Protocol):", "@runtime_checkable\nclass $$(<<@protocol>, ~>Protocol):"],
      parts: [
        "<attribute>: <type>",
        "def <method>(self) -> <<type>~$$~Self>: ...",
        "@property\ndef <attribute>(self) -> <object~<type>>: ...",
        "def __call__(self, p: <type>) -> <type>: ...",
      ],
    },
  },
  phrases: {
    attribute: ["x", "x", "y"],
    method: ["m", "m", "n"],
    body: ["...", "raise <NotImplementedError~ValueError>", "return <expression>"],
    member: [
      "<attribute>: <type>",
      "<attribute><: <type>~: ClassVar[<type>]~: Final~~~> = <expression>",
      "def <method>(self) -> <<type>~Self>: <body>",
      "def <method>(self<, p: <type>~, p=1~>)< -> <type>~ -> None~>:\n    <in_method>\n    <in_method>",
      "def __init__(self<, p: <type>~>) -> None:\n    <in_method>\n    <in_method>",
      "def __init__(self, p: <type>) -> None:\n    self.x = <p~<expression>>\n    self.y = <self.x~[]~None>",
      "@<property~cached_property>\ndef <attribute>(self) -> <type>: <body>",
      "@<classmethod~staticmethod~final~<@decorator>>\ndef <method>(cls) -> <type>: <body>",
      "def __iter__(self) -> Iterator[<simple>]: <body>",
      "def <__add__~__radd__~__getitem__~__call__~__getattr__~__eq__>(self, p: <type>) -> <type>: <body>",
      "<__slots__ = ('x',)~__match_args__ = ('x', 'y')~n = m~class y: ...~def __bool__(self) -> Literal[True]: ...>",
      "def __get__(self, p: object, q: object) -> <type>: <body>",
    ],
    in_method: [
      "self.<attribute> = <<expression>~<value>~self.<attribute>~self.<method>()~[]~None>",
      "self.<attribute>: <type> = <expression>",
      "self.<attribute>.append(<expression>)",
      "if <condition>: self.<attribute> = <expression>",
      "reveal_type(<self~super()>.<<attribute>~<method>()>)",
    ],
    statement: [
      "_<1~2~3>: <<@protocol>~<@type>~Iterable[<simple>]~<@generic>[<simple>]> = <p~q~<@type>()>",
      "_<4~5>: <@protocol> = <p~q>",
      "_<6~7>: Iterable[<@type>] = <p~q>",
    ],
  },
  imports: {
    abc: ["ABC", "ABCMeta", "abstractmethod"],
    functools: ["cached_property"],
    typing: ["ClassVar", "Final", "Generic", "Protocol", "Self", "final", "runtime_checkable"],
  },
};
