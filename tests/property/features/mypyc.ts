// What `--mypyc` looks at: native classes and traits, their fields, and machine numbers.
import type { Feature } from "./feature";

const NUMBER = "<float~int~u8~<simple>>";

export const mypyc: Feature = {
  kinds: {
    "compiled class": {
      role: "type",
      heads: [
        "@trait\nclass $$<~(<@compiled class>)>:",
        "@mypyc_attr(<native_class~allow_interpreted_subclasses~acyclic>=<True~False>)\nclass $$<~(<@type>)>:",
        "class $$(<@compiled class><~, <@type>>):",
      ],
      parts: [
        `<attribute>: ${NUMBER}< = 300~>`,
        '__deletable__ = ["<attribute>"]',
        `def <method>(self, p: ${NUMBER}< = 1~>) -> None:\n    <del self.<attribute>~self.<attribute> = <p~300>>`,
        "def <__getattr__~__delattr__>(self, name: str) -> None: ...",
        "<member>",
      ],
    },
    "use as compiled code": {
      role: "use",
      heads: ["def $$(p: <<@compiled class>~<@type>>) -> None:"],
      parts: [
        "<del p.<attribute>~p.<attribute> = 300~p.<method>(300)~p.<method> = len>",
        "<@compiled class>.<attribute>< = 1~>",
        "local = <p.<attribute>~<value>>\nif local is None:\n    print(local)",
      ],
    },
  },
  imports: { mypy_extensions: ["mypyc_attr", "trait", "u8"] },
};
